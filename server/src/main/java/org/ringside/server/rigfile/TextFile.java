package org.ringside.server.rigfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.ringside.model.InputException;

/** Small text files, however an editor saved them. */
final class TextFile {
  private static final int MAX_MEBIBYTES = 2;

  private TextFile() {}

  /** The text without byte-order marks, and with plain line feeds. */
  static String read(Path file) {
    ByteBuffer bytes = ByteBuffer.wrap(readBytes(file));
    Charset charset = charsetOf(bytes.array());
    try {
      String text = charset.newDecoder().decode(bytes).toString();
      return text.replace("\uFEFF", "").replaceAll("\r\n?", "\n");
    } catch (CharacterCodingException e) {
      String before = new String(bytes.array(), 0, bytes.position(), ISO_8859_1);
      long line = 1 + before.chars().filter(c -> c == '\n').count();
      throw new InputException(
          "%s, line %d: this is not %s text. Save the file with the encoding UTF-8."
              .formatted(file, line, charset),
          e);
    }
  }

  private static byte[] readBytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(
          file + " is a folder. Name the file in it, such as " + file.resolve("rig.yaml") + ".");
    }
    int maxBytes = MAX_MEBIBYTES << 20;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new InputException(
            "%s is larger than %d MiB, the limit for a rig or camera file. Is it the right file?"
                .formatted(file, MAX_MEBIBYTES));
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new InputException(file + " does not exist. Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(file + " may not be read. Check its permissions.", e);
    } catch (IOException e) {
      throw new InputException(file + " cannot be read: " + e.getMessage(), e);
    }
  }

  /** YAML starts with a byte-order mark or an ASCII character, and either gives UTF-16 away. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == (byte) 0xFE || bytes[0] == 0) {
      return UTF_16BE;
    }
    return bytes[1] == (byte) 0xFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
