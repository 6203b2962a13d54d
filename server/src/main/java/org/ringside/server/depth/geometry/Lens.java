package org.ringside.server.depth.geometry;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.planning.FieldOfView;

/** Takes a camera's pixels to the ideal plane z = 1 and back. */
public final class Lens {
  /** What 1 in the mesh of {@link #rays} is on the plane z = 1. */
  public static final double RAY_UNIT = 1.0 / 1024 / Mesh.ONE;

  /**
   * A fisheye's rim covers the plane without end, and its view, a pinhole of the same focal length
   * and size, does not show it. So matching stops at this many times what such a pinhole sees.
   */
  private static final double WIDE_REACH = 1.4;

  private final Camera camera;
  private final Vec3 reach;
  private final Mat3 toPixel;
  private final Mat3 fromPixel;
  private final double trustedRadius;

  public Lens(Camera camera) {
    this.camera = camera;
    reach = reach(camera);
    toPixel = camera.intrinsics().matrix();
    fromPixel = camera.intrinsics().inverseMatrix();
    trustedRadius = FieldOfView.cornerRadius(camera) * (camera.distortion().isNone() ? 4 : 1.15);
  }

  /** How far from the axis the matched part of the picture reaches, on the plane z = 1. */
  public static double cornerRadius(Camera camera) {
    double radius = FieldOfView.cornerRadius(camera);
    Vec3 reach = reach(camera);
    return Math.min(radius, Math.hypot(reach.x(), reach.y()));
  }

  /** Half the width and height of the part of the plane z = 1 that is matched. */
  private static Vec3 reach(Camera camera) {
    if (!camera.distortion().model().isWide()) {
      return new Vec3(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    }
    Intrinsics k = camera.intrinsics();
    return new Vec3(
            Math.max(k.ox(), camera.size().width() - k.ox()) / k.fx(),
            Math.max(k.oy(), camera.size().height() - k.oy()) / k.fy(),
            0)
        .times(WIDE_REACH);
  }

  public Mesh rays() {
    return new Mesh(camera.size(), (x, y) -> ideal(x, y).times(1 / (RAY_UNIT * Mesh.ONE)));
  }

  public Vec3 ideal(double xPx, double yPx) {
    Vec3 shown = fromPixel.times(new Vec3(xPx, yPx, 1));
    Vec3 ideal = camera.distortion().undistort(shown.x(), shown.y());
    double beyond = Math.max(Math.abs(ideal.x()) / reach.x(), Math.abs(ideal.y()) / reach.y());
    return beyond > 1 ? new Vec3(ideal.x() / beyond, ideal.y() / beyond, 1) : ideal;
  }

  /**
   * The pixel of a direction in the camera's frame. Far outside the picture a lens model folds
   * back, so such directions, and those behind the camera, are held just outside it.
   */
  public Vec3 pixel(Vec3 local) {
    double offAxis = Math.sqrt(local.x() * local.x() + local.y() * local.y());
    double z = Math.max(local.z(), offAxis / trustedRadius);
    return toPixel.times(camera.distortion().distort(local.x() / z, local.y() / z));
  }
}
