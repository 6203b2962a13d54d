package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;
import static org.ringside.server.common.Lanes.INTS;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.ringside.server.common.Lanes;

/**
 * Where a row's samples have their taps in a {@link PaddedPlane}. A view is much like its camera,
 * so runs of neighbours have their taps side by side too, and a vector can take a run at once.
 */
final class Taps {
  /** Positions are rounded to 128ths of a pixel, which also keeps whole ones in one run. */
  private static final int FRACTION_BITS = 7;

  private static final int STEPS = 1 << FRACTION_BITS;
  private static final int LANES = INTS.length();
  private static final int[] LANE_BITS = IntStream.range(0, LANES).map(lane -> 1 << lane).toArray();

  final int count;

  /** The weights of each sample's four columns and four rows of taps. */
  final CubicWeights across;

  final CubicWeights down;

  /** From a sample's column to the index of its first tap. */
  final int[] shifts;

  private final int stride;
  private final int lastX;
  private final int lastY;
  private final int[] columns;

  /** For each vector, the lanes that end a run. */
  private final int[] runEnds;

  Taps(PaddedPlane plane, int count) {
    this.count = count;
    stride = plane.stride();
    lastX = (plane.scan().size().width() - 1) * STEPS;
    lastY = (plane.scan().size().height() - 1) * STEPS;
    across = new CubicWeights(count);
    down = new CubicWeights(count);
    shifts = new int[count + LANES];
    columns = IntStream.range(0, count + LANES).toArray();
    runEnds = new int[count / LANES + 2];
  }

  void aim(Positions positions) {
    aimByVectors(positions);
    markRunsByVectors();
    across.weighByVectors();
    down.weighByVectors();
  }

  private void aimByVectors(Positions positions) {
    for (int x = 0; x < count; x += LANES) {
      IntVector u = Lanes.round(FloatVector.fromArray(FLOATS, positions.xs, x).mul(STEPS), lastX);
      IntVector v = Lanes.round(FloatVector.fromArray(FLOATS, positions.ys, x).mul(STEPS), lastY);
      Lanes.toFloats(u.and(STEPS - 1)).mul(1f / STEPS).intoArray(across.fractions, x);
      Lanes.toFloats(v.and(STEPS - 1)).mul(1f / STEPS).intoArray(down.fractions, x);
      v.lanewise(VectorOperators.ASHR, FRACTION_BITS)
          .mul(stride)
          .add(u.lanewise(VectorOperators.ASHR, FRACTION_BITS))
          .sub(IntVector.fromArray(INTS, columns, x))
          .intoArray(shifts, x);
    }
  }

  void aimScalar(Positions positions) {
    for (int x = 0; x < count; x++) {
      int u = Lanes.round(positions.xs[x] * STEPS, lastX);
      int v = Lanes.round(positions.ys[x] * STEPS, lastY);
      across.fractions[x] = (u & (STEPS - 1)) * (1f / STEPS);
      down.fractions[x] = (v & (STEPS - 1)) * (1f / STEPS);
      shifts[x] = (v >> FRACTION_BITS) * stride + (u >> FRACTION_BITS) - x;
    }
    across.weighScalar();
    down.weighScalar();
  }

  /** Has no twin, since plain loops need no runs. */
  private void markRunsByVectors() {
    for (int x = 0, vector = 0; x < count; x += LANES, vector++) {
      IntVector change =
          IntVector.fromArray(INTS, shifts, x).sub(IntVector.fromArray(INTS, shifts, x + 1));
      runEnds[vector] =
          change
              .abs()
              .min(1)
              .mul(IntVector.fromArray(INTS, LANE_BITS, 0))
              .reduceLanes(VectorOperators.OR);
    }
  }

  /** Where the run at x ends, at most one vector on. Without a branch, which would be a gamble. */
  int runEnd(int x) {
    int vector = x >> Integer.numberOfTrailingZeros(LANES);
    long ends = (runEnds[vector] | (long) runEnds[vector + 1] << LANES) >>> (x & (LANES - 1));
    return x + 1 + Long.numberOfTrailingZeros(ends | 1L << (LANES - 1));
  }
}
