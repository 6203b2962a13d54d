package org.ringside.server.importing.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.textfile.TextFile;

/** Tells a file's format from its start, and from its name only where the content cannot. */
final class Recognition {
  private static final Pattern COMMENT = Pattern.compile("(?s)(#|//|```).*");
  private static final Pattern COLMAP_FILE =
      Pattern.compile("(cameras|images|points3d|rigs|frames)\\.(bin|txt)");
  private static final Pattern JSON_KEY = Pattern.compile("[\"'](\\w{1,30})[\"']\\s*+:");
  private static final int LINES_TO_THE_TWO_TERMS = 5;

  private Recognition() {}

  static Optional<Format> of(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String start = TextFile.start(file).replace('\u00A0', ' ');
    if (start.startsWith("NUMPY", 1)) {
      return Optional.of(Format.LLFF);
    }
    List<String> lines =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !COMMENT.matcher(line).matches())
            .toList();
    Format format = lines.isEmpty() ? null : ofText(name, start, lines);
    return Optional.ofNullable(
        format == null && COLMAP_FILE.matcher(name).matches() ? Format.COLMAP : format);
  }

  static InputException unknown(Path file) {
    String start = TextFile.start(file);
    if (start.isBlank()) {
      return new InputException(file + " is empty. Export the calibration again.");
    }
    if (has(start, "cameras:") && has(start, "position:")) {
      return new InputException(file + " is a rig file already. Use it as it is.");
    }
    return new InputException(
        "%s is in no format that is known here: %s. If it is in one of them, name that with --format."
            .formatted(
                file,
                Stream.of(Format.values()).map(Format::title).collect(Collectors.joining("; "))));
  }

  private static @Nullable Format ofText(String name, String start, List<String> lines) {
    String first = lines.get(0);
    if (first.startsWith("{") || first.startsWith("/*")) {
      return ofJson(start);
    }
    if (first.startsWith("<")) {
      return start.contains("<document") || start.contains("<chunk") ? Format.METASHAPE : null;
    }
    if (has(start, "names:") || has(start, "(K|R|Rot)_[^:\\n]{1,100}: *+!!opencv-matrix")) {
      return Format.EASYMOCAP;
    }
    if (has(start, "\\[") && has(start, "(size|matrix|distortions|cam_id)\\s*+=")) {
      return Format.TOML;
    }
    String[][] words =
        lines.stream().limit(LINES_TO_THE_TWO_TERMS).map(Words::split).toArray(String[][]::new);
    if (words[0].length >= 5 && words[0][0].matches("\\d+") && words[0][1].matches("[A-Z]\\w+")) {
      return Format.COLMAP;
    }
    if (words.length > 1 && words[0].length == 1 && words[1].length >= Middlebury.WORDS_PER_VIEW) {
      return Format.MIDDLEBURY;
    }
    boolean blocks =
        words.length == LINES_TO_THE_TWO_TERMS
            && IntStream.rangeClosed(1, 3)
                .allMatch(i -> words[i].length == 3 && words[i][2].matches("[-+.\\d].*"));
    if (!blocks) {
      return null;
    }
    // The layouts differ only in that Microsoft numbers its cameras and has both terms on a line.
    boolean numbered = words[0][0].matches("\\d+");
    return numbered && (words[4].length == 2 || name.startsWith("calibparams"))
        ? Format.MICROSOFT
        : Format.VSRS;
  }

  private static @Nullable Format ofJson(String start) {
    Set<String> keys =
        JSON_KEY.matcher(start).results().map(key -> key.group(1)).collect(Collectors.toSet());
    if (keys.contains("transform_matrix")
        || keys.contains("camera_angle_x")
        || keys.contains("fl_x")) {
      return Format.NERF;
    }
    if (keys.contains("Axial_system") || (keys.contains("NameColor") && !keys.contains("Name"))) {
      return Format.OPENDIBR;
    }
    if (keys.contains("cameras") && (keys.contains("Position") || keys.contains("Rotation"))) {
      return Format.TMIV;
    }
    return keys.contains("cameras") && keys.contains("K") ? Format.PANOPTIC : null;
  }

  private static boolean has(String text, String lineStart) {
    return Pattern.compile("(?m)^[ \\t]*+" + lineStart).matcher(text).find();
  }
}
