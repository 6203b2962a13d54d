package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Lanes;

/**
 * Widens near objects by a pixel. An outline's blur holds the object's colour, so it must move with
 * the object: left with the background, it would be cut off on one side and a ghost on the other.
 */
final class Fringes {
  private Fringes() {}

  static void widenRow(float[] depth, Size size, int y, float[] out) {
    int bound = Lanes.bound(size.width() - 2);
    widenByVectors(depth, y * size.width(), strideAt(size, y), out, bound);
    widenRowScalar(depth, size, y, out, 1 + bound);
  }

  /** Also does the row's first pixel. */
  static void widenRowScalar(float[] depth, Size size, int y, float[] out, int fromX) {
    int row = y * size.width();
    int last = size.width() - 1;
    int stride = strideAt(size, y);
    for (int x = fromX; x < last; x++) {
      out[x] = nearestAround(depth, row + x, stride);
    }
    out[0] = depth[row];
    out[last] = depth[row + last];
  }

  static float widened(float[] depth, Size size, int x, int y) {
    int at = y * size.width() + x;
    return x == 0 || x == size.width() - 1
        ? depth[at]
        : nearestAround(depth, at, strideAt(size, y));
  }

  private static int strideAt(Size size, int y) {
    return y == 0 || y == size.height() - 1 ? 0 : size.width();
  }

  private static void widenByVectors(float[] in, int row, int stride, float[] out, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      int at = row + x + 1;
      IntVector across = Lanes.bitsAt(in, at - 1).max(Lanes.bitsAt(in, at + 1));
      IntVector down = Lanes.bitsAt(in, at - stride).max(Lanes.bitsAt(in, at + stride));
      Lanes.bitsAt(in, at).max(across).max(down).reinterpretAsFloats().intoArray(out, x + 1);
    }
  }

  private static float nearestAround(float[] in, int at, int stride) {
    int across = Math.max(Lanes.bits(in[at - 1]), Lanes.bits(in[at + 1]));
    int down = Math.max(Lanes.bits(in[at - stride]), Lanes.bits(in[at + stride]));
    return Float.intBitsToFloat(Math.max(Math.max(Lanes.bits(in[at]), across), down));
  }
}
