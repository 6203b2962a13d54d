package org.ringside.model.planning;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;

/**
 * What a layout costs one camera, against leaving it upright where it stands.
 *
 * @param moved in the calibration's unit
 * @param turnedRadians between the two optical axes
 * @param rolledRadians between the two horizons
 * @param uncoveredShare the widest gap that the move can open beside a near object, as a share of
 *     the picture's longer side
 * @param keptShare of the camera's picture that the view shows, or of the view that the camera
 *     fills, whichever is less
 */
public record ViewCost(
    double moved,
    double turnedRadians,
    double rolledRadians,
    double uncoveredShare,
    double keptShare) {

  static final double MAX_UNCOVERED_SHARE = 0.06;
  static final double MIN_KEPT_SHARE = 0.65;

  static ViewCost of(Camera standing, Camera view, DepthRange range) {
    double uncoveredPx = 0;
    for (int row = 0; row <= 2; row++) {
      for (int column = 0; column <= 2; column++) {
        Vec3 ray = view.ray(column * view.size().width() / 2.0, row * view.size().height() / 2.0);
        Vec3 near = standing.project(view.position().plus(ray.times(range.near())));
        Vec3 far = standing.project(view.position().plus(ray.times(range.far())));
        uncoveredPx = Math.max(uncoveredPx, Math.hypot(near.x() - far.x(), near.y() - far.y()));
      }
    }
    return new ViewCost(
        standing.position().distanceTo(view.position()),
        standing.forward().angleToRadians(view.forward()),
        Math.asin(Math.min(1, Math.abs(standing.right().dot(view.down())))),
        uncoveredPx / Math.max(view.size().width(), view.size().height()),
        Math.min(
            new FieldOfView(view).shareOf(standing, range.middle()),
            new FieldOfView(standing).shareOf(view, range.middle())));
  }

  /** 0 for no loss, and 1 for each kind of loss that is just visible. */
  double loss() {
    return uncoveredShare / MAX_UNCOVERED_SHARE + (1 - keptShare) / (1 - MIN_KEPT_SHARE);
  }
}
