package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Lanes;

/**
 * Closes the one-pixel cracks that forward projection leaves where it stretches a surface. A crack
 * is empty or shows what lies behind, so a pixel between two nearer ones takes the farther of them.
 */
final class Cracks {
  private Cracks() {}

  /** Reads a z-buffer with a margin of one pixel, which it spoils, and writes a map without. */
  static void close(float[] zBuffer, Size size, float[] out) {
    int width = size.width();
    int height = size.height();
    int stride = width + 2;
    closeAcross(zBuffer, 0, width);
    for (int y = 0; y < height; y++) {
      if (y + 1 < height) {
        closeAcross(zBuffer, y + 1, width);
      }
      int step = y == 0 || y == height - 1 ? 0 : stride;
      closeRow(zBuffer, y * stride, step, out, y * width, width);
    }
  }

  /** Moves the row up by one, to where the one before it was. */
  private static void closeAcross(float[] zBuffer, int y, int width) {
    int stride = width + 2;
    int row = (y + 1) * stride;
    zBuffer[row] = 0;
    zBuffer[row + width + 1] = 0;
    closeRow(zBuffer, row + 1, 1, zBuffer, row - stride, width);
  }

  static void closeRow(float[] in, int from, int step, float[] out, int to, int count) {
    int bound = Lanes.bound(count);
    closeByVectors(in, from, step, out, to, bound);
    closeScalar(in, from + bound, step, out, to + bound, count - bound);
  }

  private static void closeByVectors(
      float[] in, int from, int step, float[] out, int to, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      IntVector farther = Lanes.bitsAt(in, from + x - step).min(Lanes.bitsAt(in, from + x + step));
      Lanes.bitsAt(in, from + x).max(farther).reinterpretAsFloats().intoArray(out, to + x);
    }
  }

  static void closeScalar(float[] in, int from, int step, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      int farther = Math.min(Lanes.bits(in[from + x - step]), Lanes.bits(in[from + x + step]));
      out[to + x] = Float.intBitsToFloat(Math.max(Lanes.bits(in[from + x]), farther));
    }
  }
}
