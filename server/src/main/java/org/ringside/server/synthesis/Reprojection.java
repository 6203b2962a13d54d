package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.planning.FieldOfView;

/** Takes what one camera sees to the pixels of another. */
final class Reprojection {
  /** Beyond the picture's corners a lens polynomial means nothing, and may fold back. */
  private static final double LENS_REACH = 1.05;

  private final Camera to;
  private final Mat3 rotation;
  private final Vec3 translation;
  private final boolean distorts;
  private final double lensRadius;

  Reprojection(Camera from, Camera to) {
    this.to = to;
    rotation = to.worldToCamera().times(from.worldToCamera().transposed());
    translation = to.worldToCamera().times(from.position().minus(to.position()));
    distorts = !to.distortion().isNone();
    lensRadius = LENS_REACH * FieldOfView.cornerRadius(to);
  }

  /** The point at a depth of 1, in the camera's own frame, that a pixel shows. */
  static Vec3 localRay(Camera camera, double xPx, double yPx) {
    Intrinsics k = camera.intrinsics();
    double y = (yPx - k.oy()) / k.fy();
    double x = (xPx - k.ox() - k.skew() * y) / k.fx();
    if (camera.isSpherical()) {
      return Camera.onUnitSphere(x, y);
    }
    return camera.distortion().isNone() ? new Vec3(x, y, 1) : camera.distortion().undistort(x, y);
  }

  /** The pixel as x and y, and the inverse depth there as z, which is not positive behind it. */
  Vec3 apply(Vec3 localRay, double inverseDepth) {
    return pixel(carry(localRay, inverseDepth), inverseDepth);
  }

  /** The point in the other camera's frame, times {@code inverseDepth}. */
  Vec3 carry(Vec3 localRay, double inverseDepth) {
    return rotation.times(localRay).plus(translation.times(inverseDepth));
  }

  /** The rest of {@link #apply}, after {@link #carry}. */
  Vec3 pixel(Vec3 point, double inverseDepth) {
    if (to.isSpherical()) {
      Vec3 shown = to.projectOntoSphere(point);
      return new Vec3(shown.x(), shown.y(), inverseDepth / shown.z());
    }
    double scale = 1 / point.z();
    double x = point.x() * scale;
    double y = point.y() * scale;
    if (distorts) {
      double beyond = Math.max(1, Math.sqrt(x * x + y * y) / lensRadius);
      Vec3 shown = to.distortion().distort(x / beyond, y / beyond);
      x = shown.x() * beyond;
      y = shown.y() * beyond;
    }
    Intrinsics k = to.intrinsics();
    return new Vec3(k.fx() * x + k.skew() * y + k.ox(), k.fy() * y + k.oy(), inverseDepth * scale);
  }

  /** About how many pixels a point moves when its inverse depth changes by 1. */
  double parallaxPx() {
    return to.intrinsics().fx() * translation.length();
  }
}
