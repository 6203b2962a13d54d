package org.ringside.model.geometry;

/** OpenCV's radial, tangential and rational lens model, on points of the plane z = 1. */
public record Distortion(
    double k1, double k2, double p1, double p2, double k3, double k4, double k5, double k6) {
  public static final Distortion NONE = new Distortion(0, 0, 0, 0, 0, 0, 0, 0);

  private static final int MAX_NEWTON_STEPS = 20;
  private static final double SLOPE_STEP = 1e-6;

  public boolean isNone() {
    return k1 == 0 && k2 == 0 && p1 == 0 && p2 == 0 && k3 == 0 && k4 == 0 && k5 == 0 && k6 == 0;
  }

  /** Where the lens shows the ideal point (x, y, 1). */
  public Vec3 distort(double x, double y) {
    double r2 = x * x + y * y;
    double radial = (1 + r2 * (k1 + r2 * (k2 + r2 * k3))) / (1 + r2 * (k4 + r2 * (k5 + r2 * k6)));
    return new Vec3(
        x * radial + 2 * p1 * x * y + p2 * (r2 + 2 * x * x),
        y * radial + p1 * (r2 + 2 * y * y) + 2 * p2 * x * y,
        1);
  }

  /** The ideal point that the lens shows at (x, y, 1). */
  public Vec3 undistort(double x, double y) {
    double idealX = x;
    double idealY = y;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      Vec3 shown = distort(idealX, idealY);
      double errorX = shown.x() - x;
      double errorY = shown.y() - y;
      if (Math.abs(errorX) + Math.abs(errorY) < 1e-12) {
        break;
      }
      Vec3 alongX = distort(idealX + SLOPE_STEP, idealY).minus(shown).times(1 / SLOPE_STEP);
      Vec3 alongY = distort(idealX, idealY + SLOPE_STEP).minus(shown).times(1 / SLOPE_STEP);
      double determinant = alongX.x() * alongY.y() - alongY.x() * alongX.y();
      if (!(determinant > 1e-3)) {
        break; // The model folds back here, and has no inverse.
      }
      idealX -= (alongY.y() * errorX - alongY.x() * errorY) / determinant;
      idealY -= (alongX.x() * errorY - alongX.y() * errorX) / determinant;
    }
    return new Vec3(idealX, idealY, 1);
  }
}
