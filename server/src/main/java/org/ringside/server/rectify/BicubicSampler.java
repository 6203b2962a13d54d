package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.ringside.server.common.ByteRows;

/** Bicubic sampling of rows, with the plane's edge repeated outside it. */
final class BicubicSampler {

  private final Taps taps;
  private final int stride;
  private final float[] sums;

  /** For planes of the shape of {@code plane}. */
  BicubicSampler(PaddedPlane plane, int samplesPerRow) {
    taps = new Taps(plane, samplesPerRow);
    stride = plane.stride();
    sums = new float[samplesPerRow + FLOATS.length()];
  }

  /** Sets the positions that {@link #sample} reads. */
  void aim(Positions positions, boolean byVectors) {
    if (byVectors) {
      taps.aim(positions);
    } else {
      taps.aimScalar(positions);
    }
  }

  void sample(float[] scratch, PaddedPlane plane, byte[] out, int offset, boolean byVectors) {
    if (byVectors) {
      sumByVectors(scratch, plane.start());
    } else {
      sumScalar(scratch, plane.start());
    }
    ByteRows.narrow(sums, 0, 255, out, offset, taps.count);
  }

  /** Lanes past the end of a run are wrong, and the next run writes over them. */
  private void sumByVectors(float[] scratch, int start) {
    CubicWeights across = taps.across;
    float[][] down = taps.down.byTap;
    for (int x = 0; x < taps.count; x = taps.runEnd(x)) {
      FloatVector w0 = FloatVector.fromArray(FLOATS, across.byTap[0], x);
      FloatVector w1 = FloatVector.fromArray(FLOATS, across.byTap[1], x);
      FloatVector w2 = FloatVector.fromArray(FLOATS, across.byTap[2], x);
      FloatVector w3 = FloatVector.fromArray(FLOATS, across.byTap[3], x);
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int row = 0, at = start + x + taps.shifts[x];
          row < CubicWeights.TAPS;
          row++, at += stride) {
        sum =
            FloatVector.fromArray(FLOATS, scratch, at)
                .mul(w0)
                .add(FloatVector.fromArray(FLOATS, scratch, at + 1).mul(w1))
                .add(FloatVector.fromArray(FLOATS, scratch, at + 2).mul(w2))
                .add(FloatVector.fromArray(FLOATS, scratch, at + 3).mul(w3))
                .mul(FloatVector.fromArray(FLOATS, down[row], x))
                .add(sum);
      }
      sum.intoArray(sums, x);
    }
  }

  private void sumScalar(float[] scratch, int start) {
    float[][] across = taps.across.byTap;
    float[][] down = taps.down.byTap;
    for (int x = 0; x < taps.count; x++) {
      float w0 = across[0][x];
      float w1 = across[1][x];
      float w2 = across[2][x];
      float w3 = across[3][x];
      float sum = 0;
      for (int row = 0, at = start + x + taps.shifts[x];
          row < CubicWeights.TAPS;
          row++, at += stride) {
        sum +=
            (scratch[at] * w0 + scratch[at + 1] * w1 + scratch[at + 2] * w2 + scratch[at + 3] * w3)
                * down[row][x];
      }
      sums[x] = sum;
    }
  }
}
