package org.ringside.model.geometry;

/** The nearest and farthest depth of a scene, in the calibration's unit. */
public record DepthRange(double near, double far) {
  public DepthRange {
    // Phrased as "not valid" so that NaN is refused too.
    if (!(near > 0 && far > near && Double.isFinite(far))) {
      throw new IllegalArgumentException(
          "a depth range needs finite 0 < near < far, got " + near + " to " + far);
    }
  }

  /** The depth halfway through the range in disparity. */
  public double middle() {
    return 2 / (1 / near + 1 / far);
  }
}
