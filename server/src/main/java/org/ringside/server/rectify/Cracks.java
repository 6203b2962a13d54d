package org.ringside.server.rectify;

import static org.ringside.server.rectify.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Size;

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
    // Across, each row moves up by one; so the row above is free to be written.
    for (int y = 1; y <= height; y++) {
      zBuffer[y * stride] = 0;
      zBuffer[y * stride + width + 1] = 0;
      closeRow(zBuffer, y * stride + 1, 1, zBuffer, (y - 1) * stride, width);
    }
    for (int y = 0; y < height; y++) {
      int step = y == 0 || y == height - 1 ? 0 : stride;
      closeRow(zBuffer, y * stride, step, out, y * width, width);
    }
  }

  /** Depths are not negative, so their bits compare as they do, and faster. */
  static void closeRow(float[] in, int from, int step, float[] out, int to, int count) {
    int bound = FLOATS.loopBound(count);
    for (int x = 0; x < bound; x += FLOATS.length()) {
      IntVector before = FloatVector.fromArray(FLOATS, in, from + x - step).reinterpretAsInts();
      IntVector after = FloatVector.fromArray(FLOATS, in, from + x + step).reinterpretAsInts();
      IntVector here = FloatVector.fromArray(FLOATS, in, from + x).reinterpretAsInts();
      here.max(before.min(after)).reinterpretAsFloats().intoArray(out, to + x);
    }
    closeRowScalar(in, from + bound, step, out, to + bound, count - bound);
  }

  static void closeRowScalar(float[] in, int from, int step, float[] out, int to, int count) {
    for (int x = 0; x < count; x++) {
      out[to + x] = Math.max(in[from + x], Math.min(in[from + x - step], in[from + x + step]));
    }
  }
}
