package org.ringside.server.rigfile;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.cues.CueFile;
import org.ringside.server.textfile.Fields;
import org.ringside.server.textfile.Value;

/** The keys of depth that comes from a camera's own pictures: by their cues, or against a plate. */
final class CueKeys {
  private static final List<String> KEYS = List.of("encoding", "plate", "near", "far");

  private CueKeys() {}

  /** Whether a camera asks for such depth, or asks for none and has cues in its file. */
  static boolean apply(Fields camera, @Nullable Source source) {
    if (!camera.has("depth")) {
      return source != null && !source.isUrl() && source.tile() == null && hasCues(source);
    }
    if (!camera.required("depth").isMapping()) {
      return false;
    }
    Fields depth = new Fields(camera.required("depth"));
    return depth.has("plate")
        || (depth.has("encoding")
            && depth.required("encoding").text().strip().equalsIgnoreCase("cues"));
  }

  private static boolean hasCues(Source source) {
    try {
      return CueFile.hasCues(new File(source.folder()).toPath().resolve(source.location()));
    } catch (InvalidPathException e) {
      return false; // Opening it will say what is wrong.
    }
  }

  static DepthSource read(
      Fields camera, Camera calibration, @Nullable Source source, @Nullable DepthRange ofRig) {
    Value value = camera.required(camera.has("depth") ? "depth" : "source");
    if (source == null || calibration.isSpherical()) {
      throw value.error("depth from cues needs a pinhole camera with a \"source\".");
    }
    DepthRange range = Objects.requireNonNullElse(ofRig, DepthSource.Cues.USUAL_RANGE);
    if (!camera.has("depth")) {
      return new DepthSource.Cues(source.withOffsetMs(0), range, null);
    }
    Fields depth = new Fields(value).allowing(KEYS);
    if (depth.has("near") || depth.has("far")) {
      range =
          CameraChecks.depthRange(
              depth.required("near").number(), depth.required("far").number(), value);
    }
    Source plate = depth.optional("plate", SourceKeys::plainSource);
    if (plate != null && plate.isUrl()) {
      throw depth.required("plate").invalid("must be a file, as \"ringside cues\" saves it.");
    }
    return new DepthSource.Cues(source.withOffsetMs(0), range, plate);
  }

  /** What holds all the cameras' ranges; null unless each has its depth from cues. */
  static @Nullable DepthRange rangeOf(List<RigCamera> cameras) {
    double near = Double.POSITIVE_INFINITY;
    double far = 0;
    for (RigCamera camera : cameras) {
      if (!(camera.depth() instanceof DepthSource.Cues cues)) {
        return null;
      }
      near = Math.min(near, cues.range().near());
      far = Math.max(far, cues.range().far());
    }
    return new DepthRange(near, far);
  }
}
