package org.ringside.server.rectify;

import static org.ringside.server.rectify.BackwardProjection.FRACTION_BITS;
import static org.ringside.server.rectify.BackwardProjection.STEPS_PER_PIXEL;

import org.ringside.model.picture.Picture;

/** Bilinear sampling of both chroma planes at once, each in one half of a long. */
final class ChromaSampler {
  private static final int FRACTION = STEPS_PER_PIXEL - 1;
  private static final long HALVES = 0x0000_0001_0000_0001L << (2 * FRACTION_BITS - 1);

  private ChromaSampler() {}

  /** Writes chroma row {@code y}, which lies between two rows of luma. */
  static void sampleRow(
      Picture in, BackwardProjection.Row upper, BackwardProjection.Row lower, Picture out, int y) {
    byte[] u = in.plane(1);
    byte[] v = in.plane(2);
    byte[] outU = out.plane(1);
    byte[] outV = out.plane(2);
    int stride = in.planeSize(1).width();
    int maxX = (stride - 1) * STEPS_PER_PIXEL;
    int maxY = (in.planeSize(1).height() - 1) * STEPS_PER_PIXEL;
    int width = out.planeSize(1).width();
    for (int x = 0; x < width; x++) {
      int atX = between(upper.xs[2 * x], lower.xs[2 * x + 1], maxX);
      int atY = between(upper.ys[2 * x], lower.ys[2 * x + 1], maxY);
      int top = (atY >> FRACTION_BITS) * stride + (atX >> FRACTION_BITS);
      int bottom = atY < maxY ? top + stride : top;
      int right = atX < maxX ? 1 : 0;
      long above = mix(pair(u, v, top), pair(u, v, top + right), atX & FRACTION);
      long below = mix(pair(u, v, bottom), pair(u, v, bottom + right), atX & FRACTION);
      long mixed = (mix(above, below, atY & FRACTION) + HALVES) >> (2 * FRACTION_BITS);
      outU[y * width + x] = (byte) mixed;
      outV[y * width + x] = (byte) (mixed >> 32);
    }
  }

  /** The chroma position midway between two luma positions. */
  private static int between(int first, int second, int max) {
    return Math.min(Math.max((first + second - STEPS_PER_PIXEL + 2) >> 2, 0), max);
  }

  private static long pair(byte[] u, byte[] v, int index) {
    return (u[index] & 255) | (long) (v[index] & 255) << 32;
  }

  private static long mix(long from, long to, int fraction) {
    return (from << FRACTION_BITS) + (to - from) * fraction;
  }
}
