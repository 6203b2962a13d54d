package org.ringside.server.importing;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.importing.format.Format;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.textfile.TextFile;

/** An imported rig as a file for people to read and edit. */
public final class CommentedRig {
  private static final String STAMP =
      "# \"ringside rig init\" replaces this file only while it is unedited. Checksum: ";
  private static final int MAX_MEBIBYTES = 2;
  private static final int COMMENT_COLUMN = 44;
  private static final int SUGGESTED_SIDE_PX = 960;

  /** Each stands beside the first line that has its key. */
  private static final Map<String, String> COMMENTS =
      Map.ofEntries(
          Map.entry("name", "the stream's name, in its address"),
          Map.entry("depth_range", "nearest and farthest; the tighter, the better"),
          Map.entry("source", "a video, an image, frames/%04d.png or a URL"),
          Map.entry("raw", "what the file's frames are"),
          Map.entry("tile", "x, y, width and height inside the black bars"),
          Map.entry("depth", "remove this to have depth estimated"),
          Map.entry("size", "that the calibration is for; footage may be scaled"),
          Map.entry("focal", "in pixels"),
          Map.entry("principal", "the top left pixel's centre is 0, 0"),
          Map.entry("rotation", "world to camera: its right, down and forward"),
          Map.entry("position", "the camera's centre in the world"));

  private CommentedRig() {}

  /** Without {@code overwrite}, only an empty file or an unedited import is replaced. */
  public static void write(RigImport imported, Path file, boolean overwrite) {
    if (!overwrite && Files.isRegularFile(file) && !isUnedited(file)) {
      throw new InputException(
          file + " exists. Choose another name, or add --overwrite to replace it.");
    }
    String text = String.join("\n", lines(imported, file)) + "\n";
    OutputFile.write(file, (text + stamp(text)).getBytes(StandardCharsets.UTF_8));
  }

  private static List<String> lines(RigImport imported, Path file) {
    Rig rig = imported.rig();
    Format format = imported.calibration().format();
    List<String> lines = new ArrayList<>();
    lines.add(
        "# Imported from %s (%s)."
            .formatted(
                Names.oneLine(String.valueOf(imported.calibration().file().getFileName())),
                format.title()));
    lines.add(
        format == Format.MICROSOFT
            ? "# The world is that file's with y mirrored, so that rows count from the top."
            : "# The world and its unit are that file's. Camera axes are x right, y down, z forward.");
    lines.add("# Paths are relative to this file. docs/rig-file.md explains every key.");
    Map<String, String> comments = new HashMap<>(COMMENTS);
    rig.cameras().stream()
        .map(camera -> camera.calibration().distortion())
        .filter(lens -> !lens.isNone())
        .findFirst()
        .ifPresent(
            lens ->
                comments.put(
                    "distortion",
                    String.join(", ", lens.model().termNames().subList(0, lens.termsInUse()))));
    Iterator<RigCamera> cameras = rig.cameras().iterator();
    for (String line : RigFile.lines(rig, file)) {
      if (line.equals("cameras:")) {
        lines.addAll(suggestions(rig));
      }
      lines.add(commented(line, comments.remove(line.strip().split(":", 2)[0])));
      if (line.startsWith("  - name:") && cameras.next().source() == null) {
        lines.add(commented("    # source: video.mp4", comments.remove("source")));
      }
    }
    return lines;
  }

  private static List<String> suggestions(Rig rig) {
    List<String> lines = new ArrayList<>();
    if (rig.fps() == null) {
      lines.add(commented("# fps: 30", "default: the first camera's"));
    }
    if (rig.depthRange() == null) {
      lines.add(commented("# depth_range: [2, 12]", "nearest and farthest; default: estimated"));
    }
    Size own = rig.cameras().get(0).calibration().size();
    double scale = Math.min(0.5, (double) SUGGESTED_SIDE_PX / Math.max(own.width(), own.height()));
    lines.add(
        commented(
            "# size: [%s, %s]".formatted(even(scale * own.width()), even(scale * own.height())),
            "of the views; default: the cameras' own"));
    lines.add(commented("# up: [0, 0, 1]", "default: what most cameras call up"));
    return lines;
  }

  private static long even(double pixels) {
    return 2 * Math.max(1, Math.round(pixels / 2));
  }

  private static String commented(String line, @Nullable String comment) {
    return comment == null || comment.isEmpty()
        ? line
        : line + " ".repeat(Math.max(2, COMMENT_COLUMN - line.length())) + "# " + comment;
  }

  private static boolean isUnedited(Path file) {
    if (file.toFile().length() > MAX_MEBIBYTES << 20) {
      return false;
    }
    String text = new String(TextFile.bytes(file, MAX_MEBIBYTES), StandardCharsets.UTF_8);
    String body = text.substring(0, Math.max(0, text.lastIndexOf(STAMP)));
    return text.isEmpty() || text.equals(body + stamp(body));
  }

  private static String stamp(String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(StandardCharsets.UTF_8));
    return STAMP + Long.toHexString(checksum.getValue()) + "\n";
  }
}
