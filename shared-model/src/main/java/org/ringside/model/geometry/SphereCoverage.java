package org.ringside.model.geometry;

/**
 * The part of the sphere that an equirectangular picture shows, in degrees. Longitude grows to the
 * right of the camera's axis, and latitude above it.
 */
public record SphereCoverage(double left, double right, double bottom, double top) {
  public static final SphereCoverage WHOLE = new SphereCoverage(-180, 180, -90, 90);

  /** Rounded, so that whole degrees come back whole. */
  public static SphereCoverage of(Camera camera) {
    Intrinsics k = camera.intrinsics();
    return new SphereCoverage(
        degrees((-0.5 - k.ox()) / k.fx()),
        degrees((camera.size().width() - 0.5 - k.ox()) / k.fx()),
        degrees((k.oy() + 0.5 - camera.size().height()) / k.fy()),
        degrees((k.oy() + 0.5) / k.fy()));
  }

  public boolean isPossible() {
    return right - left >= 1
        && right - left <= 360
        && top - bottom >= 1
        && bottom >= -90
        && top <= 90;
  }

  /** For {@link LensModel#EQUIRECTANGULAR}. */
  public Intrinsics intrinsics(Size size) {
    double fx = size.width() / Math.toRadians(right - left);
    double fy = size.height() / Math.toRadians(top - bottom);
    return new Intrinsics(fx, fy, -Math.toRadians(left) * fx - 0.5, Math.toRadians(top) * fy - 0.5);
  }

  private static double degrees(double radians) {
    return Math.rint(Math.toDegrees(radians) * 1e9) / 1e9 + 0.0;
  }
}
