package org.ringside.server.textfile;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.ringside.model.InputException;

/** Opens users' files within a limit of size, and words what goes wrong. */
public final class TextFile {
  private static final int START_BYTES = 1 << 16;

  private TextFile() {}

  /** The text without byte-order marks, and with plain line feeds. */
  public static String read(Path file, int maxMebibytes) {
    return decode(file, bytes(file, maxMebibytes), true);
  }

  /** Enough of the text to tell its format by. */
  public static String start(Path file) {
    return decode(file, firstBytes(file, START_BYTES), false);
  }

  /** For files too large to hold. */
  public static TextLines lines(Path file, int maxMebibytes, int maxLineLength) {
    try {
      return new TextLines(file, open(file, maxMebibytes), maxLineLength, true);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  public static byte[] bytes(Path file, int maxMebibytes) {
    byte[] bytes = firstBytes(file, (maxMebibytes << 20) + 1);
    requireAtMost(file, bytes.length, maxMebibytes);
    return bytes;
  }

  public static InputStream open(Path file, int maxMebibytes) throws IOException {
    requireAtMost(file, Files.size(file), maxMebibytes);
    return new BufferedInputStream(Files.newInputStream(file));
  }

  public static InputException unreadable(Path file, IOException e) {
    if (e instanceof NoSuchFileException) {
      return new InputException(file + " does not exist. Check the path.", e);
    }
    if (e instanceof AccessDeniedException) {
      return new InputException(file + " may not be read. Check its permissions.", e);
    }
    return new InputException(file + " cannot be read: " + e.getMessage(), e);
  }

  private static byte[] firstBytes(Path file, int count) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file + " is a folder. Name the file in it, such as " + file.resolve("rig.yaml") + ".");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static void requireAtMost(Path file, long bytes, int maxMebibytes) {
    if (bytes > (long) maxMebibytes << 20) {
      throw new InputException(
          "%s is larger than %d MiB, the limit for a file of its kind. Is it the right file?"
              .formatted(file, maxMebibytes));
    }
  }

  private static String decode(Path file, byte[] bytes, boolean warns) {
    StringJoiner text = new StringJoiner("\n", "", "\n");
    try (TextLines lines =
        new TextLines(file, new ByteArrayInputStream(bytes), Integer.MAX_VALUE, warns)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        text.add(line);
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
    return text.toString();
  }
}
