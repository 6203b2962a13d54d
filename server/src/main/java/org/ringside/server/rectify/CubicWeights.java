package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/** Keys's cubic weights of four taps, for each sample of a row. Padded to whole vectors. */
final class CubicWeights {
  static final int TAPS = 4;

  /** Keys's parameter. At the usual −0.5 the kernel would blur fine texture more. */
  private static final float SHARPNESS = -2 / 3f;

  /** How far each sample lies from its second tap to its third. */
  final float[] fractions;

  final float[][] byTap;
  private final int count;

  CubicWeights(int count) {
    this.count = count;
    fractions = new float[count + FLOATS.length()];
    byTap = new float[TAPS][fractions.length];
  }

  void weighByVectors() {
    for (int x = 0; x < count; x += FLOATS.length()) {
      FloatVector t = FloatVector.fromArray(FLOATS, fractions, x);
      FloatVector square = t.mul(t);
      FloatVector bend = t.sub(square).mul(SHARPNESS);
      FloatVector ease = square.mul(t.mul(-2f).add(3f));
      FloatVector after = bend.mul(t);
      FloatVector before = bend.sub(after);
      before.intoArray(byTap[0], x);
      FloatVector.broadcast(FLOATS, 1f).sub(ease).sub(after).intoArray(byTap[1], x);
      ease.sub(before).intoArray(byTap[2], x);
      after.intoArray(byTap[3], x);
    }
  }

  void weighScalar() {
    for (int x = 0; x < count; x++) {
      float t = fractions[x];
      float bend = (t - t * t) * SHARPNESS;
      float ease = t * t * (t * -2f + 3f);
      float after = bend * t;
      float before = bend - after;
      byTap[0][x] = before;
      byTap[1][x] = 1f - ease - after;
      byTap[2][x] = ease - before;
      byTap[3][x] = after;
    }
  }
}
