package org.ringside.server.synthesis;

/** Soft thresholds: a hard one would show as a contour, or as a pop in motion. */
final class Ramp {
  private Ramp() {}

  /** 0 up to {@code low}, 1 from {@code high} on, and linear between. */
  static float between(double low, double high, double value) {
    return value <= low ? 0 : value >= high ? 1 : (float) ((value - low) / (high - low));
  }
}
