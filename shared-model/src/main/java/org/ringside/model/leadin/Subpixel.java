package org.ringside.model.leadin;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Integer interpolation of a plane, which repeats its edge or, if it wraps, joins its sides. */
final class Subpixel {
  /** Catmull-Rom weights in 128ths: four taps for each sixteenth of a pixel. */
  private static final int[] CUBIC = cubicWeights();

  private static final VarHandle FOUR_SAMPLES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** Keeps each column's sum above zero, so that it cannot borrow from its neighbour's lane. */
  private static final long BIAS = 8192;

  private static final long EACH_LANE = 0x0001_0001_0001_0001L;

  private Subpixel() {}

  private static int[] cubicWeights() {
    int[] weights = new int[64];
    for (int t = 0; t < 16; t++) {
      int before = (-t * t * t + 32 * t * t - 256 * t + 32) >> 6;
      int next = (-3 * t * t * t + 64 * t * t + 256 * t + 32) >> 6;
      int after = (t * t * t - 16 * t * t + 32) >> 6;
      weights[4 * t] = before;
      weights[4 * t + 1] = 128 - before - next - after;
      weights[4 * t + 2] = next;
      weights[4 * t + 3] = after;
    }
    return weights;
  }

  /** At a position in sixteenths of a sample. */
  static int bicubic(byte[] plane, int width, int height, int x16, int y16, boolean wraps) {
    int left = (x16 >> 4) - 1;
    int top = (y16 >> 4) - 1;
    if ((left | top | (width - 4 - left) | (height - 4 - top)) < 0) {
      return bicubicAnywhere(plane, width, height, x16, y16, wraps);
    }
    int at = top * width + left;
    int down = 4 * (y16 & 15);
    long columns =
        BIAS * EACH_LANE
            + CUBIC[down] * lanes(plane, at)
            + CUBIC[down + 1] * lanes(plane, at + width)
            + CUBIC[down + 2] * lanes(plane, at + 2 * width)
            + CUBIC[down + 3] * lanes(plane, at + 3 * width);
    int across = 4 * (x16 & 15);
    int sum =
        CUBIC[across] * (char) columns
            + CUBIC[across + 2] * (char) (columns >>> 16)
            + CUBIC[across + 1] * (char) (columns >>> 32)
            + CUBIC[across + 3] * (char) (columns >>> 48);
    return level(sum - 128 * (int) BIAS);
  }

  /** Four samples, in lanes of 16 bits, in the order 0, 2, 1, 3. */
  private static long lanes(byte[] plane, int at) {
    long four = Integer.toUnsignedLong((int) FOUR_SAMPLES.get(plane, at));
    return ((four & 0x00FF_00FFL) | ((four & 0xFF00_FF00L) << 24));
  }

  private static int level(int sum) {
    return Math.min(Math.max((sum + 8192) >> 14, 0), 255);
  }

  /** The plain twin of {@link #bicubic}, which also serves at the plane's edges. */
  static int bicubicAnywhere(byte[] plane, int width, int height, int x16, int y16, boolean wraps) {
    int x = x16 >> 4;
    int y = y16 >> 4;
    int x0 = column(x - 1, width, wraps);
    int x1 = column(x, width, wraps);
    int x2 = column(x + 1, width, wraps);
    int x3 = column(x + 2, width, wraps);
    int across = 4 * (x16 & 15);
    int down = 4 * (y16 & 15);
    int sum = 0;
    for (int tap = 0; tap < 4; tap++) {
      int row = Math.min(Math.max(y - 1 + tap, 0), height - 1) * width;
      sum +=
          CUBIC[down + tap]
              * (CUBIC[across] * (plane[row + x0] & 255)
                  + CUBIC[across + 1] * (plane[row + x1] & 255)
                  + CUBIC[across + 2] * (plane[row + x2] & 255)
                  + CUBIC[across + 3] * (plane[row + x3] & 255));
    }
    return level(sum);
  }

  private static int column(int x, int width, boolean wraps) {
    return wraps ? (x + width) % width : Math.min(Math.max(x, 0), width - 1);
  }

  /** At a position in thirty-seconds of a sample. */
  static int bilinear(byte[] plane, int width, int height, int x32, int y32, boolean wraps) {
    int x = column(x32 >> 5, width, wraps);
    int x1 = column(x + 1, width, wraps);
    int upper = (y32 >> 5) * width;
    int lower = Math.min((y32 >> 5) + 1, height - 1) * width;
    int right = x32 & 31;
    int above = (32 - right) * (plane[upper + x] & 255) + right * (plane[upper + x1] & 255);
    int below = (32 - right) * (plane[lower + x] & 255) + right * (plane[lower + x1] & 255);
    return ((32 - (y32 & 31)) * above + (y32 & 31) * below + 512) >> 10;
  }
}
