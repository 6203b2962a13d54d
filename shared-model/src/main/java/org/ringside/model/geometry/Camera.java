package org.ringside.model.geometry;

/** A calibrated pinhole camera with OpenCV's axes: x right, y down, z forward. */
public record Camera(
    Size size, Intrinsics intrinsics, Distortion distortion, Mat3 worldToCamera, Vec3 position) {

  public Camera(Size size, Intrinsics intrinsics, Mat3 worldToCamera, Vec3 position) {
    this(size, intrinsics, Distortion.NONE, worldToCamera, position);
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
    Vec3 pixel =
        intrinsics.matrix().times(distortion.distort(local.x() / local.z(), local.y() / local.z()));
    return new Vec3(pixel.x(), pixel.y(), local.z());
  }

  /** The world direction through a pixel, scaled so that it gains one unit of depth. */
  public Vec3 ray(double xPx, double yPx) {
    Vec3 shown = intrinsics.inverseMatrix().times(new Vec3(xPx, yPx, 1));
    return worldToCamera.transposed().times(distortion.undistort(shown.x(), shown.y()));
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
