package org.ringside.server.textfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The lines of a text file of any length, however an editor encoded and ended them. */
public final class TextLines implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(TextLines.class.getName());
  private static final String WINDOWS_LETTERS = lettersOf(Charset.forName("windows-1252"));
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path file;
  private final int maxLength;
  private final Charset charset;
  private final Reader reader;
  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final char[] buffer = new char[1 << 14];
  private int next;
  private int end;
  private boolean afterReturn;
  private int number;
  private boolean cut;
  private boolean warnsOfCodePage;

  /** {@code in} must support marks. Lines longer than {@code maxLength} are cut. */
  TextLines(Path file, InputStream in, int maxLength, boolean warnsOfCodePage) throws IOException {
    this.file = file;
    this.maxLength = maxLength;
    this.warnsOfCodePage = warnsOfCodePage;
    in.mark(4);
    charset = charsetOf(in.readNBytes(4));
    in.reset();
    reader = new InputStreamReader(in, charset);
  }

  /**
   * These formats start with a byte-order mark or an ASCII character, and either gives a wide
   * encoding away. Other files are read byte for byte, and decoded line by line.
   */
  private static Charset charsetOf(byte[] start) {
    if (start.length < 4) {
      return ISO_8859_1;
    }
    if (start[0] == 0 && start[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (start[2] == 0 && start[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (start[0] == (byte) 0xFE || start[0] == 0) {
      return UTF_16BE;
    }
    return start[1] == (byte) 0xFE || start[1] == 0 ? UTF_16LE : ISO_8859_1;
  }

  private static String lettersOf(Charset codePage) {
    byte[] all = new byte[256];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) i;
    }
    return new String(all, codePage);
  }

  /** The next line without byte-order marks, or null at the end. */
  public @Nullable String next() {
    StringBuilder line = new StringBuilder();
    cut = false;
    while (next < end || fill()) {
      char c = buffer[next++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        cut |= line.length() >= maxLength;
        if (!cut && c != DOS_END_OF_FILE) {
          line.append(c);
        }
      } else if (!secondHalf) {
        return decoded(line.toString());
      }
    }
    return line.isEmpty() ? null : decoded(line.toString());
  }

  /** The number of the line that was read last, from 1. */
  public int number() {
    return number;
  }

  public boolean wasCut() {
    return cut;
  }

  private boolean fill() {
    try {
      next = 0;
      end = reader.read(buffer);
      return end > 0;
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private String decoded(String line) {
    number++;
    String text = charset.equals(ISO_8859_1) ? fromBytes(line.getBytes(ISO_8859_1)) : line;
    return text.replace("\uFEFF", "");
  }

  /** Only the bytes that are not UTF-8 are taken as Windows's, since pasting can mix the two. */
  private String fromBytes(byte[] line) {
    ByteBuffer bytes = ByteBuffer.wrap(line);
    CharBuffer text = CharBuffer.allocate(line.length);
    boolean comment = new String(line, ISO_8859_1).stripLeading().startsWith("#");
    while (utf8.reset().decode(bytes, text, true).isError()) {
      if (warnsOfCodePage && !comment) {
        warnsOfCodePage = false;
        LOG.warning(
            "%s, line %d is not UTF-8, and is read as Windows-1252. If a name comes out wrong, save"
                    .formatted(file, number)
                + " the file as UTF-8.");
      }
      text.put(WINDOWS_LETTERS.charAt(bytes.get() & 255));
    }
    return text.flip().toString();
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }
}
