package org.ringside.server.importing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.RawFormat;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.importing.format.Calibration;
import org.ringside.server.importing.format.DepthMeaning;
import org.ringside.server.importing.format.Footage;
import org.ringside.server.importing.format.Format;
import org.ringside.server.importing.format.FoundCamera;
import org.ringside.server.rigfile.RigFile;

/** A rig made from another tool's calibration and the footage that was found for it. */
public final class RigImport {
  private final Calibration calibration;
  private final Path rigFile;
  private final FootageSearch footage;
  private final List<String> warnings = new ArrayList<>();
  private final Rig rig;

  /** Writes nothing. The rig's paths are relative to {@code rigFile}. */
  public RigImport(Path fileOrFolder, ImportOptions options, Path rigFile) {
    this.rigFile = rigFile;
    calibration = Format.read(fileOrFolder, options.format());
    calibration
        .leftOutByReason()
        .forEach(
            (reason, names) ->
                warnings.add(
                    "Cameras that %s are left out: %s.".formatted(reason, Names.listed(names))));
    warnings.addAll(calibration.warnings());
    if (calibration.cameras().isEmpty()) {
      throw new InputException(
          Names.oneLine(
              "%s holds no calibrated camera. %s"
                  .formatted(calibration.file(), String.join(" ", warnings))));
    }
    footage = new FootageSearch(calibration, options.media());
    rig = assemble(options);
  }

  public Rig rig() {
    return rig;
  }

  public Calibration calibration() {
    return calibration;
  }

  public List<String> warnings() {
    return warnings.stream().map(Names::oneLine).toList();
  }

  private Rig assemble(ImportOptions options) {
    List<String> names = names();
    PictureSizes sizes = new PictureSizes(calibration, footage, options);
    GivenDepth depth = new GivenDepth(calibration.format(), options);
    List<RigCamera> cameras = new ArrayList<>();
    List<DepthRange> ranges = new ArrayList<>(Stream.ofNullable(calibration.depthRange()).toList());
    for (int i = 0; i < names.size(); i++) {
      FoundCamera found = calibration.cameras().get(i);
      Camera camera = sizes.fitted(i, found.at(sizes.of(i)));
      Clip colourClip = footage.colourOf(i);
      Clip depthClip = footage.depthOf(i);
      if (colourClip == null && options.onlyPaired()) {
        continue;
      }
      DepthMeaning meaning = depth.meaning(found, camera, depthClip);
      if (meaning != null) {
        GivenDepth.span(meaning, camera).ifPresent(ranges::add);
      }
      cameras.add(
          new RigCamera(
              names.get(i),
              camera,
              colourClip == null
                  ? null
                  : source(colourClip, found.colour(), camera).withTile(sizes.tile(i)),
              depthClip == null || meaning == null
                  ? null
                  : meaning.of(
                      source(depthClip, found.depth(), camera), !depthClip.first().isVideo())));
    }
    if (cameras.isEmpty()) {
      throw new InputException(
          "no camera has footage in "
              + footage.folder()
              + ". Name the files as the cameras are named.");
    }
    warnings.addAll(footage.warnings(names, options.onlyPaired()));
    warnings.addAll(sizes.warnings(cameras));
    warnings.addAll(depth.warnings());
    warnOfLimits(cameras);
    DepthRange range =
        ranges.stream()
            .reduce(
                (a, b) -> new DepthRange(Math.min(a.near(), b.near()), Math.max(a.far(), b.far())))
            .orElse(null);
    String name = Names.distinct(List.of(RigFile.defaultName(rigFile).replace('\\', '-'))).get(0);
    return new Rig(name, calibration.fps(), range, null, null, null, cameras);
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    for (FoundCamera camera : calibration.cameras()) {
      Clip clip = calibration.format() == Format.LLFF ? footage.colourOf(names.size()) : null;
      boolean namedByFile = clip != null && clip.files().size() == 1;
      names.add(clip != null && namedByFile ? clip.first().stem() : camera.name());
    }
    List<String> distinct = Names.distinct(names);
    List<String> renamed =
        IntStream.range(0, names.size())
            .filter(i -> !distinct.get(i).equals(names.get(i).strip()))
            .mapToObj(distinct::get)
            .toList();
    if (!renamed.isEmpty()) {
      warnings.add(
          "Names that came twice or were too long are now: " + Names.listed(renamed) + ".");
    }
    return distinct;
  }

  private Source source(Clip clip, Footage stated, Camera camera) {
    Source source = new Source(RigFile.wayTo(footage.folder(), rigFile) + clip.location(), "");
    if (!RawFormat.isRaw(clip.location())) {
      return source;
    }
    String named = RawFormat.pixelFormatInName(clip.location());
    return source.withRaw(
        new RawFormat(
            Objects.requireNonNullElse(RawFormat.sizeInName(clip.location()), camera.size()),
            named != null ? named : stated.pixelFormat(),
            Objects.requireNonNullElse(calibration.fps(), RawFormat.DEFAULT_FPS)));
  }

  private void warnOfLimits(List<RigCamera> cameras) {
    List<Camera> calibrated = cameras.stream().map(RigCamera::calibration).toList();
    if (calibrated.size() > 1
        && calibrated.stream().map(Camera::position).distinct().count() == 1) {
      warnings.add(
          "All cameras stand at one place. Was only their lens calibrated, and not their pose?");
    }
    if (calibrated.size() > ViewRig.MAX_VIEWS) {
      warnings.add(
          "A stream takes %d cameras at most, so delete some of the %d."
              .formatted(ViewRig.MAX_VIEWS, calibrated.size()));
    }
  }
}
