package org.ringside.server.rigfile;

import static org.ringside.server.rigfile.YamlText.list;
import static org.ringside.server.rigfile.YamlText.number;
import static org.ringside.server.rigfile.YamlText.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.RawFormat;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigAudio;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.model.rig.Tile;

/** Turns the model into the lines of a rig or camera file. */
final class RigWriter {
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
    if (rig.audio() != null) {
      lines.add("audio:");
      lines(rig.audio(), folder).forEach(line -> lines.add("  " + line));
    }
    lines.add("cameras:");
    for (RigCamera camera : rig.cameras()) {
      lines.add("  - name: " + text(camera.name()));
      if (camera.source() != null) {
        lines(camera.source(), folder).forEach(line -> lines.add("    " + line));
      }
      if (camera.depth() != null) {
        lines.add("    depth:");
        lines(camera.depth(), camera.calibration(), folder)
            .forEach(line -> lines.add("      " + line));
      }
      lines(camera.calibration()).forEach(line -> lines.add("    " + line));
    }
    return lines;
  }

  static List<String> lines(Camera camera) {
    List<String> lines = new ArrayList<>();
    lines.add("size: " + list(camera.size()));
    boolean sphere = camera.distortion().model() == LensModel.EQUIRECTANGULAR;
    lines.addAll(
        sphere
            ? lines(SphereCoverage.of(camera))
            : lines(camera.intrinsics(), camera.distortion()));
    lines.add("rotation:");
    for (Vec3 row : List.of(camera.right(), camera.down(), camera.forward())) {
      lines.add("  - " + list(row));
    }
    lines.add("position: " + list(camera.position()));
    return lines;
  }

  private static List<String> lines(Intrinsics intrinsics, Distortion lens) {
    List<String> lines = new ArrayList<>();
    lines.add("focal: " + list(intrinsics.fx(), intrinsics.fy()));
    lines.add("principal: " + list(intrinsics.ox(), intrinsics.oy()));
    if (intrinsics.skew() != 0) {
      lines.add("skew: " + number(intrinsics.skew()));
    }
    if (lens.model() != LensModel.OPENCV) {
      lines.add("lens: " + lens.model().key());
      lines.add("distortion: " + list(lens.terms()));
    } else if (!lens.isNone()) {
      int count =
          IntStream.of(5, 8, 12, 14).filter(n -> n >= lens.termsInUse()).min().orElseThrow();
      lines.add("distortion: " + list(Arrays.copyOf(lens.terms(), count)));
    }
    return lines;
  }

  private static List<String> lines(SphereCoverage coverage) {
    List<String> lines = new ArrayList<>(List.of("projection: equirectangular"));
    if (!coverage.equals(SphereCoverage.WHOLE)) {
      lines.add("longitude: " + list(coverage.left(), coverage.right()));
      lines.add("latitude: " + list(coverage.bottom(), coverage.top()));
    }
    return lines;
  }

  private static List<String> lines(DepthSource depth, Camera camera, Path folder) {
    if (depth instanceof DepthSource.Cues cues) {
      return List.of(
          cues.plate() == null ? "encoding: cues" : "plate: " + location(cues.plate(), folder),
          "near: " + number(cues.range().near()),
          "far: " + number(cues.range().far()));
    }
    List<String> lines = lines(depth.source(), folder);
    if (depth instanceof DepthSource.Inverse inverse) {
      lines.add("encoding: inverse");
      lines.add("near: " + number(inverse.range().near()));
      lines.add("far: " + number(inverse.range().far()));
      if (inverse.zeroIsUnknown()) {
        lines.add("zero: unknown");
      }
      if (inverse.bits() != 0) {
        lines.add("bits: " + inverse.bits());
      }
    } else {
      lines.add("encoding: linear");
      lines.add("scale: " + number(((DepthSource.Linear) depth).scale()));
    }
    if (depth.measure() != DepthSource.Measure.usualFor(camera)) {
      lines.add("measure: " + SourceKeys.word(depth.measure()));
    }
    return lines;
  }

  private static List<String> lines(RigAudio audio, Path folder) {
    return audio instanceof RigAudio.OfCamera of
        ? List.of("camera: " + text(of.camera()), "offset_ms: " + number(of.offsetMs()))
        : lines(((RigAudio.OfSource) audio).source(), folder);
  }

  private static List<String> lines(Source source, Path folder) {
    List<String> lines = new ArrayList<>(List.of("source: " + location(source, folder)));
    RawFormat raw = source.raw();
    if (raw != null) {
      String pixelFormat = raw.pixelFormat() == null ? "" : ", pixel_format: " + raw.pixelFormat();
      lines.add("raw: {size: " + list(raw.size()) + pixelFormat + "}");
    }
    Connection connection = source.connection();
    if (connection.user() != null) {
      lines.add("user: " + text(connection.user()));
    }
    if (connection.password() != null) {
      lines.add("password: " + text(connection.password()));
    }
    if (connection.secret() != null) {
      lines.add("secret: " + text(connection.secret()));
    }
    if (connection.push()) {
      lines.add("push: true");
    }
    if (connection.transport() != Connection.Transport.AUTO) {
      lines.add("transport: " + SourceKeys.word(connection.transport()));
    }
    if (connection.clock() != Connection.Clock.AUTO) {
      lines.add("clock: " + SourceKeys.word(connection.clock()));
    }
    Tile tile = source.tile();
    if (tile != null) {
      lines.add("tile: " + list(tile.x(), tile.y(), tile.width(), tile.height()));
      if (tile.mosaic() != null) {
        lines.add("mosaic: " + list(tile.mosaic()));
      }
    }
    if (source.offsetMs() != 0) {
      lines.add("offset_ms: " + number(source.offsetMs()));
    }
    return lines;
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
}
