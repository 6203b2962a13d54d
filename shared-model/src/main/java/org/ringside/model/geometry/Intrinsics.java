package org.ringside.model.geometry;

/** A pinhole's focal lengths, principal point and skew, in pixels. Pixel centres are whole. */
public record Intrinsics(double fx, double fy, double ox, double oy, double skew) {
  public Intrinsics(double fx, double fy, double ox, double oy) {
    this(fx, fy, ox, oy, 0);
  }

  public Intrinsics scaled(double scaleX, double scaleY) {
    return new Intrinsics(
        fx * scaleX,
        fy * scaleY,
        (ox + 0.5) * scaleX - 0.5,
        (oy + 0.5) * scaleY - 0.5,
        skew * scaleX);
  }

  /** For a picture that was scaled, and then cut or padded alike on opposite sides. */
  public Intrinsics recentred(Size from, double scale, Size to) {
    Intrinsics k = scaled(scale, scale);
    return new Intrinsics(
        k.fx,
        k.fy,
        k.ox + (to.width() - scale * from.width()) / 2,
        k.oy + (to.height() - scale * from.height()) / 2,
        k.skew);
  }

  /** Takes a direction in the camera's frame to a homogeneous pixel. */
  public Mat3 matrix() {
    return new Mat3(new Vec3(fx, skew, ox), new Vec3(0, fy, oy), new Vec3(0, 0, 1));
  }

  /** Takes a pixel (x, y, 1) to the point that it sees at z = 1. */
  public Mat3 inverseMatrix() {
    return new Mat3(
        new Vec3(1 / fx, -skew / (fx * fy), (skew * oy / fy - ox) / fx),
        new Vec3(0, 1 / fy, -oy / fy),
        new Vec3(0, 0, 1));
  }
}
