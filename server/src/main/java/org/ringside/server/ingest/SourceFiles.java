package org.ringside.server.ingest;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ringside.model.rig.Source;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.RawVideo;

/** Finds the file, or the numbered files, that a source names. */
final class SourceFiles {
  private static final Pattern FRAME_NUMBER = Pattern.compile("(?s)(.*)%(\\d{0,2})d(.*)");
  private static final String DIGITS = "(\\d{1,9})";

  private final String prefix;
  private final int width;
  private final String suffix;

  private SourceFiles(String prefix, int width, String suffix) {
    this.prefix = prefix;
    this.width = width;
    this.suffix = suffix;
  }

  static String shown(Source source) {
    File file = new File(source.location());
    return (file.isAbsolute() ? file : new File(source.folder(), source.location())).getPath();
  }

  static MediaInput input(Source source) {
    if (source.location().indexOf('\0') >= 0) {
      throw new MediaException("its name holds a null character");
    }
    Path path = Path.of(shown(source)).toAbsolutePath();
    if (source.raw() != null) {
      return RawVideo.input(path, source.raw());
    }
    Matcher pattern = FRAME_NUMBER.matcher(source.location());
    if (Files.exists(path) || !pattern.matches()) {
      return MediaInput.file(path);
    }
    boolean absolute = new File(source.location()).isAbsolute();
    String folder = absolute ? "" : Path.of(source.folder()).toAbsolutePath() + File.separator;
    int width = pattern.group(2).isEmpty() ? 1 : Math.max(1, Integer.parseInt(pattern.group(2)));
    return new SourceFiles(folder + pattern.group(1), width, pattern.group(3)).sequence();
  }

  private MediaInput sequence() {
    NavigableSet<Integer> numbers = numbers();
    if (numbers.isEmpty()) {
      throw new MediaException(
          "no file has such a name, as " + new File(name(0)).getName() + " would");
    }
    int expected = numbers.first();
    for (int number : numbers) {
      if (number != expected++) {
        throw new MediaException(name(expected - 1) + " is missing from the sequence");
      }
    }
    return new MediaInput(
        "file:" + prefix.replace("%", "%%") + "%0" + width + "d" + suffix.replace("%", "%%"),
        "image2",
        Map.of(
            "protocol_whitelist", "file",
            "pattern_type", "sequence",
            "start_number", numbers.first().toString()),
        Long.MAX_VALUE);
  }

  /** The number may be in a folder's name, as in {@code take/%04d/cam0.png}. */
  private NavigableSet<Integer> numbers() {
    int cut = Math.max(prefix.lastIndexOf('/'), prefix.lastIndexOf(File.separatorChar)) + 1;
    Pattern entry =
        Pattern.compile(
            Pattern.quote(prefix.substring(cut))
                + DIGITS
                + Pattern.quote(suffix.replaceFirst("(?s)/.*", "")));
    String[] entries = new File(prefix.substring(0, cut)).list();
    if (entries == null) {
      throw new MediaException("its folder is missing or cannot be listed");
    }
    NavigableSet<Integer> numbers = new TreeSet<>();
    for (String name : entries) {
      Matcher match = entry.matcher(name);
      if (match.matches() && new File(name(Integer.parseInt(match.group(1)))).isFile()) {
        numbers.add(Integer.valueOf(match.group(1)));
      }
    }
    return numbers;
  }

  private String name(int number) {
    return prefix + String.format(Locale.ROOT, "%0" + width + "d", number) + suffix;
  }
}
