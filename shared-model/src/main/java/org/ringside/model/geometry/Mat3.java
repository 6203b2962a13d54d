package org.ringside.model.geometry;

/** A 3×3 matrix, by rows. The rows of a world-to-camera rotation are right, down and forward. */
public record Mat3(Vec3 row0, Vec3 row1, Vec3 row2) {
  public static final Mat3 IDENTITY =
      new Mat3(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

  /** The right-handed rotation about {@code axis}. */
  public static Mat3 rotation(Vec3 axis, double angleRadians) {
    Vec3 a = axis.normalised();
    double sin = Math.sin(angleRadians);
    double cos = Math.cos(angleRadians);
    Vec3 scaled = a.times(1 - cos);
    return new Mat3(
        scaled.times(a.x()).plus(new Vec3(cos, -a.z() * sin, a.y() * sin)),
        scaled.times(a.y()).plus(new Vec3(a.z() * sin, cos, -a.x() * sin)),
        scaled.times(a.z()).plus(new Vec3(-a.y() * sin, a.x() * sin, cos)));
  }

  public Vec3 times(Vec3 v) {
    return new Vec3(row0.dot(v), row1.dot(v), row2.dot(v));
  }

  public Mat3 times(Mat3 other) {
    Mat3 columns = other.transposed();
    return new Mat3(columns.times(row0), columns.times(row1), columns.times(row2));
  }

  public Mat3 transposed() {
    return new Mat3(
        new Vec3(row0.x(), row1.x(), row2.x()),
        new Vec3(row0.y(), row1.y(), row2.y()),
        new Vec3(row0.z(), row1.z(), row2.z()));
  }

  public double determinant() {
    return row0.dot(row1.cross(row2));
  }
}
