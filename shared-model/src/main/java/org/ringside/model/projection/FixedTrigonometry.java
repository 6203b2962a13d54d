package org.ringside.model.projection;

/** Polynomials that give the same bits in every language, as no library's functions promise to. */
final class FixedTrigonometry {
  private static final int SINE_TERMS = 9;

  /** Of Taylor's series: 1/1!, −1/3!, 1/5! and so on. */
  private static final double[] SINE = new double[SINE_TERMS];

  static {
    SINE[0] = 1;
    for (int term = 1; term < SINE_TERMS; term++) {
      SINE[term] = -SINE[term - 1] / (2 * term * (2 * term + 1));
    }
  }

  private FixedTrigonometry() {}

  /** Within 3e-8. */
  static double sin(double radians) {
    double x = radians - 2 * Math.PI * Math.floor(radians / (2 * Math.PI) + 0.5);
    double sum = 0;
    for (int term = SINE_TERMS - 1; term >= 0; term--) {
      sum = sum * (x * x) + SINE[term];
    }
    return sum * x;
  }

  static double cos(double radians) {
    return sin(radians + Math.PI / 2);
  }

  /** Hastings's polynomial, within 1.2e-5: a hundredth of a pixel in a picture 5,000 wide. */
  static double atan2(double y, double x) {
    double across = Math.abs(y);
    double along = Math.abs(x);
    boolean steep = across > along;
    double t = steep ? along / across : along > 0 ? across / along : 0;
    double s = t * t;
    double octant =
        t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351))));
    double quadrant = steep ? Math.PI / 2 - octant : octant;
    double half = x < 0 ? Math.PI - quadrant : quadrant;
    return y < 0 ? -half : half;
  }
}
