package org.ringside.model.geometry;

/**
 * A calibrated camera with OpenCV's axes: x right, y down, z forward. Depth is z for a pinhole, and
 * the distance along the ray for a {@link #spherical} one.
 */
public record Camera(
    Size size, Intrinsics intrinsics, Distortion distortion, Mat3 worldToCamera, Vec3 position) {

  public Camera(Size size, Intrinsics intrinsics, Mat3 worldToCamera, Vec3 position) {
    this(size, intrinsics, Distortion.NONE, worldToCamera, position);
  }

  /** An equirectangular camera. Its focal lengths are pixels to the radian. */
  public static Camera spherical(
      Size size, SphereCoverage coverage, Mat3 worldToCamera, Vec3 position) {
    return new Camera(
        size, coverage.intrinsics(size), Distortion.EQUIRECTANGULAR, worldToCamera, position);
  }

  public boolean isSpherical() {
    return distortion.model() == LensModel.EQUIRECTANGULAR;
  }

  /** Whether the picture goes all the way round, so that its first column follows its last. */
  public boolean wraps() {
    return isSpherical() && Math.abs(2 * Math.PI * intrinsics.fx() - size.width()) < 1e-3;
  }

  public Vec3 right() {
    return worldToCamera.row0();
  }

  public Vec3 down() {
    return worldToCamera.row1();
  }

  public Vec3 forward() {
    return worldToCamera.row2();
  }

  /** The pixel that shows a world point, as x and y, and the point's depth, as z. */
  public Vec3 project(Vec3 world) {
    Vec3 local = worldToCamera.times(world.minus(position));
    if (isSpherical()) {
      return projectOntoSphere(local);
    }
    Vec3 pixel =
        intrinsics.matrix().times(distortion.distort(local.x() / local.z(), local.y() / local.z()));
    return new Vec3(pixel.x(), pixel.y(), local.z());
  }

  /** {@link #project} for a 360° camera, of a point in its own frame. */
  public Vec3 projectOntoSphere(Vec3 local) {
    // A picture need not be centred on the axis: the cut lies opposite its middle.
    double middle = ((size.width() - 1) / 2.0 - intrinsics.ox()) / intrinsics.fx();
    double longitude = Math.atan2(local.x(), local.z());
    longitude -= 2 * Math.PI * Math.rint((longitude - middle) / (2 * Math.PI));
    double dip = Math.atan2(local.y(), Math.sqrt(local.x() * local.x() + local.z() * local.z()));
    return new Vec3(
        intrinsics.ox() + intrinsics.fx() * longitude,
        intrinsics.oy() + intrinsics.fy() * dip,
        local.length());
  }

  /** The world direction through a pixel, scaled so that it gains one unit of depth. */
  public Vec3 ray(double xPx, double yPx) {
    Vec3 shown = intrinsics.inverseMatrix().times(new Vec3(xPx, yPx, 1));
    Vec3 local =
        isSpherical()
            ? onUnitSphere(shown.x(), shown.y())
            : distortion.undistort(shown.x(), shown.y());
    return worldToCamera.transposed().times(local);
  }

  /** The direction, in a camera's frame, at a longitude and an angle below the equator. */
  public static Vec3 onUnitSphere(double longitudeRadians, double dipRadians) {
    double level = Math.cos(dipRadians);
    return new Vec3(
        level * Math.sin(longitudeRadians),
        Math.sin(dipRadians),
        level * Math.cos(longitudeRadians));
  }

  public Vec3 unproject(double xPx, double yPx, double depth) {
    return position.plus(ray(xPx, yPx).times(depth));
  }

  /** The same camera for a picture that was resized to {@code newSize}. */
  public Camera scaledTo(Size newSize) {
    if (newSize.equals(size)) {
      return this;
    }
    Intrinsics scaled =
        intrinsics.scaled(
            (double) newSize.width() / size.width(), (double) newSize.height() / size.height());
    return new Camera(newSize, scaled, distortion, worldToCamera, position);
  }
}
