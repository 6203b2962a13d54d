package org.ringside.server.exporting;

import java.util.List;
import java.util.Locale;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.RigCamera;

/** Cameras without the skew or the lens that a format has no place for. */
final class Simplified {
  private static final double MAX_ERROR_PX = 1;
  private static final double UNSEEN_PX = 0.01;
  private static final int SAMPLES = 8;

  private final String format;
  private double worstPx;

  Simplified(String format) {
    this.format = format;
  }

  /** Refuses a camera whose pixels would move visibly. */
  Camera of(RigCamera camera, Distortion lens) {
    Camera real = camera.calibration();
    Intrinsics k = real.intrinsics();
    Camera simple =
        new Camera(
            real.size(),
            new Intrinsics(k.fx(), k.fy(), k.ox(), k.oy()),
            lens,
            real.worldToCamera(),
            real.position());
    double errorPx = 0;
    for (int row = 0; row <= SAMPLES && !simple.equals(real); row++) {
      for (int column = 0; column <= SAMPLES; column++) {
        Vec3 point =
            real.unproject(
                column * (real.size().width() - 1.0) / SAMPLES,
                row * (real.size().height() - 1.0) / SAMPLES,
                1);
        errorPx = Math.max(errorPx, simple.project(point).distanceTo(real.project(point)));
      }
    }
    if (errorPx > MAX_ERROR_PX) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "camera \"%s\": %s has no place for its %s, without which it is up to %.1f pixels off."
                  + " Run \"ringside rectify\" first, and export the rig.yaml of the views.",
              camera.name(),
              format,
              lens.equals(real.distortion()) ? "skew" : "lens distortion",
              errorPx));
    }
    worstPx = Math.max(worstPx, errorPx);
    return simple;
  }

  List<String> warnings() {
    return worstPx < UNSEEN_PX
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "%s has no place for the skew or lens of some cameras, which are up to %.2f pixels off without it.",
                format,
                worstPx));
  }
}
