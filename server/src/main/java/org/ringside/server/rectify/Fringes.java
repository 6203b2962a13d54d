package org.ringside.server.rectify;

import static org.ringside.server.rectify.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Size;

/**
 * Widens near objects by a pixel. An outline's blur holds the object's colour, so it must move with
 * the object: left with the background, it would be cut off on one side and a ghost on the other.
 */
final class Fringes {
  private Fringes() {}

  static void widen(float[] depth, Size size, float[] out) {
    int width = size.width();
    for (int y = 0; y < size.height(); y++) {
      int row = y * width;
      widenRow(depth, row + 1, y == 0 || y == size.height() - 1 ? 0 : width, out, width - 2);
      out[row] = depth[row];
      out[row + width - 1] = depth[row + width - 1];
    }
  }

  static void widenRow(float[] in, int from, int stride, float[] out, int count) {
    int bound = FLOATS.loopBound(count);
    for (int x = 0; x < bound; x += FLOATS.length()) {
      int at = from + x;
      IntVector left = FloatVector.fromArray(FLOATS, in, at - 1).reinterpretAsInts();
      IntVector right = FloatVector.fromArray(FLOATS, in, at + 1).reinterpretAsInts();
      IntVector above = FloatVector.fromArray(FLOATS, in, at - stride).reinterpretAsInts();
      IntVector below = FloatVector.fromArray(FLOATS, in, at + stride).reinterpretAsInts();
      IntVector here = FloatVector.fromArray(FLOATS, in, at).reinterpretAsInts();
      here.max(left.max(right)).max(above.max(below)).reinterpretAsFloats().intoArray(out, at);
    }
    widenRowScalar(in, from + bound, stride, out, count - bound);
  }

  static void widenRowScalar(float[] in, int from, int stride, float[] out, int count) {
    for (int at = from; at < from + count; at++) {
      float across = Math.max(in[at - 1], in[at + 1]);
      out[at] = Math.max(Math.max(in[at], across), Math.max(in[at - stride], in[at + stride]));
    }
  }
}
