package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.ringside.server.common.Lanes;

/** Where the samples of one output row lie in a plane, in pixels. Padded to whole vectors. */
final class Positions {
  final int count;
  final float[] xs;
  final float[] ys;

  Positions(int count) {
    this.count = count;
    xs = new float[count + FLOATS.length()];
    ys = new float[xs.length];
  }

  /** Takes the positions of the chroma row that lies between two rows of luma. */
  void setBetween(Positions upper, Positions lower) {
    int bound = Lanes.bound(2 * count);
    halveByVectors(upper.xs, lower.xs, xs, bound);
    halveByVectors(upper.ys, lower.ys, ys, bound);
    setBetweenScalar(upper, lower, bound / 2);
  }

  void setBetweenScalar(Positions upper, Positions lower, int fromX) {
    for (int x = fromX; x < count; x++) {
      xs[x] = (upper.xs[2 * x] + lower.xs[2 * x + 1] - 1) * 0.25f;
      ys[x] = (upper.ys[2 * x] + lower.ys[2 * x + 1] - 1) * 0.25f;
    }
  }

  /** Half of each vector is wanted, and the next writes over the rest. */
  private static void halveByVectors(float[] upper, float[] lower, float[] out, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector sum =
          FloatVector.fromArray(FLOATS, upper, x).add(FloatVector.fromArray(FLOATS, lower, x + 1));
      sum.sub(1f).mul(0.25f).rearrange(Lanes.EVEN).intoArray(out, x >> 1);
    }
  }
}
