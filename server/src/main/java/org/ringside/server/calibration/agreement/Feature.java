package org.ringside.server.calibration.agreement;

/**
 * A corner in a picture, and what its surroundings look like.
 *
 * @param angleRadians the direction of its brighter side
 * @param scale how many pixels of the picture one pixel of its surroundings spans
 */
record Feature(double x, double y, double angleRadians, double scale, Look look) {
  /** The outcomes of 256 comparisons of brightness. */
  record Look(long a, long b, long c, long d) {
    int distanceTo(Look other) {
      return Long.bitCount(a ^ other.a)
          + Long.bitCount(b ^ other.b)
          + Long.bitCount(c ^ other.c)
          + Long.bitCount(d ^ other.d);
    }
  }
}
