package org.ringside.server.media;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something for FFmpeg to open.
 *
 * @param url may hold a password
 * @param format the demuxer's name, or null to tell it from the content
 * @param pictureLimit how many pictures to take at most
 */
public record MediaInput(
    String url, @Nullable String format, Map<String, String> options, long pictureLimit) {

  /** A video or an image, whatever characters its path holds. */
  public static MediaInput file(Path path) {
    if (!Files.exists(path)) {
      throw new MediaException("there is no such file");
    }
    if (Files.isDirectory(path)) {
      throw new MediaException("it is a folder");
    }
    if (Files.isRegularFile(path) && path.toFile().length() == 0) {
      throw new MediaException("it is empty");
    }
    // Phones append previews and gain maps to a photograph, which FFmpeg reads as more frames.
    boolean photograph = path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.jpe?g");
    return new MediaInput(
        "file:" + path.toAbsolutePath(),
        null,
        Map.of("protocol_whitelist", "file", "pattern_type", "none"),
        photograph ? 1 : Long.MAX_VALUE);
  }

  public MediaInput withOption(String name, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(name, value);
    return new MediaInput(url, format, more, pictureLimit);
  }

  @Override
  public String toString() {
    return "MediaInput[address withheld]";
  }
}
