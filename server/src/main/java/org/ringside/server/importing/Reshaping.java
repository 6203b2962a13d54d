package org.ringside.server.importing;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;

/** What was done to footage that has another shape than the pictures that were calibrated. */
public enum Reshaping {
  /** Two opposite sides were cut off alike. The rest may have been scaled. */
  CROPPED,
  /** It shows all that they did, scaled by one factor across and another down. */
  STRETCHED;

  /** The calibration that holds for such footage. */
  Camera of(Camera camera, Size footage) {
    if (this == STRETCHED) {
      return camera.scaledTo(footage);
    }
    Size whole = camera.size();
    double scale =
        Math.max(
            (double) footage.width() / whole.width(), (double) footage.height() / whole.height());
    return new Camera(
        footage,
        camera.intrinsics().recentred(whole, scale, footage),
        camera.distortion(),
        camera.worldToCamera(),
        camera.position());
  }
}
