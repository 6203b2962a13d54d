package org.ringside.server.depth;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** Takes a camera's pixels to the ideal plane z = 1 and back. */
final class Lens {
  /** What 1 in the mesh of {@link #rays} is on the plane z = 1. */
  static final double RAY_UNIT = 1.0 / 1024 / Mesh.ONE;

  private final Camera camera;
  private final Mat3 toPixel;
  private final Mat3 fromPixel;
  private final double trustedRadius;

  Lens(Camera camera) {
    this.camera = camera;
    toPixel = camera.intrinsics().matrix();
    fromPixel = camera.intrinsics().inverseMatrix();
    trustedRadius = cornerRadius(camera) * (camera.distortion().isNone() ? 4 : 1.15);
  }

  /** How far from the axis the picture's farthest corner is, on the plane z = 1. */
  static double cornerRadius(Camera camera) {
    double radius = 0;
    for (int corner = 0; corner < 4; corner++) {
      int x = (corner & 1) * camera.size().width();
      int y = (corner >> 1) * camera.size().height();
      Vec3 ideal = camera.worldToCamera().times(camera.ray(x, y));
      radius = Math.max(radius, Math.hypot(ideal.x(), ideal.y()));
    }
    return radius;
  }

  Mesh rays() {
    return new Mesh(camera.size(), (x, y) -> ideal(x, y).times(1 / (RAY_UNIT * Mesh.ONE)));
  }

  Vec3 ideal(double xPx, double yPx) {
    Vec3 shown = fromPixel.times(new Vec3(xPx, yPx, 1));
    return camera.distortion().undistort(shown.x(), shown.y());
  }

  /**
   * The pixel of a direction in the camera's frame. Far outside the picture a lens model folds
   * back, so such directions, and those behind the camera, are held just outside it.
   */
  Vec3 pixel(Vec3 local) {
    double offAxis = Math.sqrt(local.x() * local.x() + local.y() * local.y());
    double z = Math.max(local.z(), offAxis / trustedRadius);
    return toPixel.times(camera.distortion().distort(local.x() / z, local.y() / z));
  }
}
