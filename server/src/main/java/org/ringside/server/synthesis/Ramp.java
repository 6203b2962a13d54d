package org.ringside.server.synthesis;

/** Soft thresholds: a hard one would show as a contour, or as a pop in motion. */
final class Ramp {
  private static final float SAME_SURFACE_PX = 1;
  private static final float OTHER_SURFACE_PX = 3;

  private Ramp() {}

  /** How surely one surface is in front of another, given its lead in pixels of parallax. */
  static float inFront(double leadPx) {
    return between(SAME_SURFACE_PX, OTHER_SURFACE_PX, leadPx);
  }

  /** 0 up to {@code low}, 1 from {@code high} on, and linear between. */
  static float between(double low, double high, double value) {
    return value <= low ? 0 : value >= high ? 1 : (float) ((value - low) / (high - low));
  }
}
