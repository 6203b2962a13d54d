package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.ringside.server.common.Lanes;

/** Where the samples of one output row lie in a plane, in pixels. Padded to whole vectors. */
final class Positions {
  private static final VectorMask<Float> FRONT = FLOATS.indexInRange(0, FLOATS.length() / 2);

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
    int bound = Lanes.bound(count);
    halveByVectors(upper.xs, lower.xs, xs, bound);
    halveByVectors(upper.ys, lower.ys, ys, bound);
    setBetweenScalar(upper, lower, bound);
  }

  void setBetweenScalar(Positions upper, Positions lower, int fromX) {
    for (int x = fromX; x < count; x++) {
      xs[x] = (upper.xs[2 * x] + lower.xs[2 * x + 1] - 1) * 0.25f;
      ys[x] = (upper.ys[2 * x] + lower.ys[2 * x + 1] - 1) * 0.25f;
    }
  }

  private static void halveByVectors(float[] upper, float[] lower, float[] out, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      int at = 2 * x;
      FloatVector left =
          FloatVector.fromArray(FLOATS, upper, at)
              .add(FloatVector.fromArray(FLOATS, lower, at + 1));
      at += FLOATS.length();
      FloatVector right =
          FloatVector.fromArray(FLOATS, upper, at)
              .add(FloatVector.fromArray(FLOATS, lower, at + 1));
      FloatVector sums = right.rearrange(Lanes.EVEN).blend(left.rearrange(Lanes.EVEN), FRONT);
      sums.sub(1f).mul(0.25f).intoArray(out, x);
    }
  }
}
