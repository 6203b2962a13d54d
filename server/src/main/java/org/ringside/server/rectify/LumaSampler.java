package org.ringside.server.rectify;

import static org.ringside.server.rectify.BackwardProjection.FRACTION_BITS;
import static org.ringside.server.rectify.BackwardProjection.STEPS_PER_PIXEL;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.ringside.model.geometry.Size;

/**
 * Bicubic sampling. The plane is widened to 16 bits a sample, so that one long holds four
 * neighbours and one multiplication weighs them all.
 */
final class LumaSampler {
  static final int TAPS = 4;
  static final int WEIGHT_BITS = 7;

  /** Keys's parameter. At −0.5 the kernel would blur fine texture more. */
  private static final double SHARPNESS = -2 / 3.0;

  private static final VarHandle FOUR_SAMPLES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Keeps a column's sum positive under the negative weights, so that no lane borrows. */
  private static final long LANE_BIAS = 64 << WEIGHT_BITS;

  private static final long BIAS = LANE_BIAS * 0x0001_0001_0001_0001L;
  private static final long EVEN_LANES = 0x0000_FFFF_0000_FFFFL;

  /** Rounds, takes the bias out again, and absorbs a borrow from the unwanted low half. */
  private static final long FINISH =
      (((1L << (2 * WEIGHT_BITS - 1)) - (LANE_BIAS << WEIGHT_BITS)) << 32) + (1L << 31);

  private static final int FRACTION = STEPS_PER_PIXEL - 1;
  private static final long[] DOWN_WEIGHTS = new long[TAPS * STEPS_PER_PIXEL];
  private static final long[] ACROSS_WEIGHTS = new long[2 * STEPS_PER_PIXEL];

  static {
    for (int phase = 0; phase < STEPS_PER_PIXEL; phase++) {
      long[] weights = weights(phase);
      System.arraycopy(weights, 0, DOWN_WEIGHTS, TAPS * phase, TAPS);
      ACROSS_WEIGHTS[2 * phase] = (weights[0] << 32) + weights[2];
      ACROSS_WEIGHTS[2 * phase + 1] = (weights[1] << 32) + weights[3];
    }
  }

  private final Size size;
  private final int strideBytes;
  private final byte[] widened;

  LumaSampler(Size size) {
    this.size = size;
    strideBytes = 2 * (size.width() + TAPS - 1);
    widened = new byte[strideBytes * (size.height() + TAPS - 1)];
  }

  /** The weights of the samples at −1, 0, 1 and 2, for a point {@code phase} steps past 0. */
  static long[] weights(int phase) {
    double t = (double) phase / STEPS_PER_PIXEL;
    double one = 1 << WEIGHT_BITS;
    long first = Math.round(one * SHARPNESS * t * (1 - t) * (1 - t));
    long last = Math.round(one * SHARPNESS * t * t * (1 - t));
    long third = Math.round(one * t * ((2 * SHARPNESS + 3 - (SHARPNESS + 2) * t) * t - SHARPNESS));
    return new long[] {first, (1 << WEIGHT_BITS) - first - third - last, third, last};
  }

  /** Takes the plane to sample from, and repeats its edges. */
  void load(byte[] plane) {
    for (int y = -1; y < size.height() + 2; y++) {
      int from = Math.min(Math.max(y, 0), size.height() - 1) * size.width();
      widenRow(plane, from, (y + 1) * strideBytes);
    }
  }

  private void widenRow(byte[] plane, int from, int to) {
    int width = size.width();
    byte[] wide = widened;
    for (int x = 0; x < width; x++) {
      wide[to + 2 + 2 * x] = plane[from + x];
    }
    wide[to] = plane[from];
    wide[to + 2 * width + 2] = plane[from + width - 1];
    wide[to + 2 * width + 4] = plane[from + width - 1];
  }

  void sampleRow(BackwardProjection.Row row, byte[] out, int offset) {
    int[] xs = row.xs;
    int[] ys = row.ys;
    byte[] wide = widened;
    int stride = strideBytes;
    for (int x = 0; x < xs.length; x++) {
      int at = (ys[x] >> FRACTION_BITS) * stride + 2 * (xs[x] >> FRACTION_BITS);
      int down = TAPS * (ys[x] & FRACTION);
      long columns =
          BIAS
              + DOWN_WEIGHTS[down] * (long) FOUR_SAMPLES.get(wide, at)
              + DOWN_WEIGHTS[down + 1] * (long) FOUR_SAMPLES.get(wide, at + stride)
              + DOWN_WEIGHTS[down + 2] * (long) FOUR_SAMPLES.get(wide, at + 2 * stride)
              + DOWN_WEIGHTS[down + 3] * (long) FOUR_SAMPLES.get(wide, at + 3 * stride);
      int across = 2 * (xs[x] & FRACTION);
      long sum =
          FINISH
              + (columns & EVEN_LANES) * ACROSS_WEIGHTS[across]
              + ((columns >>> 16) & EVEN_LANES) * ACROSS_WEIGHTS[across + 1];
      int value = (int) (sum >> (32 + 2 * WEIGHT_BITS));
      out[offset + x] = (byte) ((value & ~255) == 0 ? value : ~value >> 31);
    }
  }
}
