package org.ringside.server.rigfile;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;

/** Writes YAML that readers of versions 1.1 and 1.2 both take to mean the same. */
final class RigWriter {
  private static final Pattern PLAIN_TEXT =
      Pattern.compile("(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z][\\w./%-]*");

  private RigWriter() {}

  /** The lines of a rig file that will lie in {@code folder}. */
  static List<String> lines(Rig rig, Path folder) {
    List<String> lines = new ArrayList<>();
    lines.add("version: " + RigFile.VERSION);
    lines.add("name: " + text(rig.name()));
    if (rig.fps() != null) {
      lines.add("fps: " + number(rig.fps()));
    }
    if (rig.depthRange() != null) {
      lines.add("depth_range: " + list(rig.depthRange().near(), rig.depthRange().far()));
    }
    if (rig.layout() != null) {
      lines.add("layout: " + rig.layout().key());
    }
    if (rig.viewSize() != null) {
      lines.add("size: " + list(rig.viewSize()));
    }
    if (rig.up() != null) {
      lines.add("up: " + list(rig.up()));
    }
    lines.add("cameras:");
    for (RigCamera camera : rig.cameras()) {
      lines.add("  - name: " + text(camera.name()));
      if (camera.source() != null) {
        lines.add("    source: " + location(camera.source(), folder));
      }
      if (camera.depth() != null) {
        lines.add("    depth:");
        lines(camera.depth(), folder).forEach(line -> lines.add("      " + line));
      }
      lines(camera.calibration()).forEach(line -> lines.add("    " + line));
    }
    return lines;
  }

  static List<String> lines(Camera camera) {
    Intrinsics intrinsics = camera.intrinsics();
    List<String> lines = new ArrayList<>();
    lines.add("size: " + list(camera.size()));
    lines.add("focal: " + list(intrinsics.fx(), intrinsics.fy()));
    lines.add("principal: " + list(intrinsics.ox(), intrinsics.oy()));
    if (intrinsics.skew() != 0) {
      lines.add("skew: " + number(intrinsics.skew()));
    }
    Distortion d = camera.distortion();
    if (!d.isNone()) {
      double[] terms = {d.k1(), d.k2(), d.p1(), d.p2(), d.k3(), d.k4(), d.k5(), d.k6()};
      boolean rational = d.k4() != 0 || d.k5() != 0 || d.k6() != 0;
      lines.add("distortion: " + list(rational ? terms : Arrays.copyOf(terms, 5)));
    }
    lines.add("rotation:");
    for (Vec3 row : List.of(camera.right(), camera.down(), camera.forward())) {
      lines.add("  - " + list(row));
    }
    lines.add("position: " + list(camera.position()));
    return lines;
  }

  private static List<String> lines(DepthSource depth, Path folder) {
    String source = "source: " + location(depth.source(), folder);
    if (depth instanceof DepthSource.Inverse inverse) {
      return List.of(
          source,
          "encoding: inverse",
          "near: " + number(inverse.range().near()),
          "far: " + number(inverse.range().far()));
    }
    return List.of(
        source, "encoding: linear", "scale: " + number(((DepthSource.Linear) depth).scale()));
  }

  /** A source that is relative to another folder gets the way there in front. */
  private static String location(Source source, Path folder) {
    String location = source.location();
    if (source.isUrl() || source.folder().isEmpty() || Path.of(location).isAbsolute()) {
      return text(location);
    }
    String way =
        folder.relativize(Path.of(source.folder()).toAbsolutePath().normalize()).toString();
    return text(way.isEmpty() ? location : way + "/" + location);
  }

  private static String text(String text) {
    return PLAIN_TEXT.matcher(text).matches() ? text : "'" + text.replace("'", "''") + "'";
  }

  private static String list(Size size) {
    return list(size.width(), size.height());
  }

  private static String list(Vec3 vector) {
    return list(vector.x(), vector.y(), vector.z());
  }

  private static String list(double... numbers) {
    return Arrays.stream(numbers).mapToObj(RigWriter::number).collect(joining(", ", "[", "]"));
  }

  /** Exact, and with no exponent, which YAML 1.1 reads as text unless it has a point and a sign. */
  private static String number(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
