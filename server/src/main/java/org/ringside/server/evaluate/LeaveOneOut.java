package org.ringside.server.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;
import org.ringside.server.synthesis.RigRenderer;

/** Draws each camera as {@code render} would from a rig that never had it. */
final class LeaveOneOut {
  private LeaveOneOut() {}

  /** In the rig's order; empty for a rig of one camera. */
  static List<CameraScore> score(Rig rig, long frame, Vec3 up, Progress progress) {
    int count = rig.cameras().size();
    List<CameraScore> scores = new ArrayList<>();
    // What depth estimation says of a rig that lacks a camera is not true of the user's rig.
    Logger depthLog = Logger.getLogger(RigDepth.class.getPackageName());
    Level usual = depthLog.getLevel();
    depthLog.setLevel(Level.SEVERE);
    try {
      for (int index = 0; count > 1 && index < count; index++) {
        scores.add(score(rig, index, frame, up));
        progress.report(index + 1, count);
      }
    } finally {
      depthLog.setLevel(usual);
    }
    return scores;
  }

  private static CameraScore score(Rig rig, int index, long frame, Vec3 up) {
    List<RigCamera> others = new ArrayList<>(rig.cameras());
    RigCamera leftOut = others.remove(index);
    Camera target = leftOut.calibration();
    Picture real = recorded(rig.withCameras(List.of(leftOut.withoutDepth())), frame);
    Picture drawn = new RigRenderer(rig.withCameras(others), frame).render(target, Progress.SILENT);

    Vec3 place = target.position();
    Camera nearest =
        others.stream()
            .map(RigCamera::calibration)
            .min(Comparator.comparingDouble(other -> other.position().distanceTo(place)))
            .orElseThrow();
    Vec3 toNearest = nearest.position().minus(place);
    return new CameraScore(
        leftOut.name(),
        Psnr.ofLuma(real, drawn, 0),
        Ssim.ofLuma(real, drawn),
        others.stream()
            .anyMatch(other -> other.calibration().position().minus(place).dot(toNearest) < 0),
        target.isSpherical()
            ? 0
            : Math.toDegrees(target.forward().angleToRadians(nearest.forward())),
        Thumbnail.upright(real, target, up),
        Thumbnail.upright(drawn, target, up));
  }

  private static Picture recorded(Rig alone, long frame) {
    Size size = alone.cameras().get(0).calibration().size();
    try (RigInstant instant = RigSources.instantAt(alone, List.of(size), frame)) {
      return instant.colours().get(0).copy();
    }
  }
}
