package org.ringside.server.display;

import static jdk.incubator.vector.IntVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The filters' loops over a row. Each has a scalar twin, which also does the columns left over. */
final class RowKernels {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);

  /** Adding this leaves a number, rounded, in the low bits: JDK 17 has no fast vector cast. */
  private static final float ROUNDER = 3 << 22;

  private static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

  /** Smoothing starts at a disparity of 1.5 pixels, and from 5.5 a neighbour counts a quarter. */
  private static final int SHARP_DISPARITY = 3 * KeyRow.PIXEL / 2;

  private static final int SOFTEST = 64;
  private static final int LUMA = (1 << KeyRow.CHROMA_SHIFT) - 1;

  private RowKernels() {}

  static void toDisparities(
      float[] depth, int start, float gain, float offset, int least, int most, int[] out) {
    int bound = INTS.loopBound(out.length);
    for (int x = 0; x < bound; x += INTS.length()) {
      FloatVector.fromArray(FLOATS, depth, start + x)
          .mul(gain)
          .add(offset)
          .add(ROUNDER)
          .reinterpretAsInts()
          .max(ROUNDER_BITS + least)
          .min(ROUNDER_BITS + most)
          .sub(ROUNDER_BITS)
          .intoArray(out, x);
    }
    toDisparitiesFrom(bound, depth, start, gain, offset, least, most, out);
  }

  static void toDisparitiesFrom(
      int from,
      float[] depth,
      int start,
      float gain,
      float offset,
      int least,
      int most,
      int[] out) {
    for (int x = from; x < out.length; x++) {
      int bits = Float.floatToRawIntBits(depth[start + x] * gain + offset + ROUNDER);
      out[x] = Math.min(Math.max(bits, ROUNDER_BITS + least), ROUNDER_BITS + most) - ROUNDER_BITS;
    }
  }

  /** By a pixel, so that an edge's mixed colour moves with it, and leaves no ghost behind. */
  static void widenForeground(int[] in, int[] out) {
    int bound = INTS.loopBound(Math.max(in.length - 2, 0));
    for (int x = 1; x <= bound; x += INTS.length()) {
      fromArray(INTS, in, x)
          .min(fromArray(INTS, in, x - 1))
          .min(fromArray(INTS, in, x + 1))
          .intoArray(out, x);
    }
    widenForegroundFrom(bound + 1, in, out);
  }

  static void widenForegroundFrom(int from, int[] in, int[] out) {
    out[0] = in[0];
    for (int x = from; x < in.length; x++) {
      out[x] = Math.min(in[x], Math.min(in[x - 1], in[Math.min(x + 1, in.length - 1)]));
    }
  }

  /** The JIT vectorises this and {@link #most} by itself. */
  static int least(int[] row) {
    int least = Integer.MAX_VALUE;
    for (int value : row) {
      least = Math.min(least, value);
    }
    return least;
  }

  static int most(int[] row) {
    int most = Integer.MIN_VALUE;
    for (int value : row) {
      most = Math.max(most, value);
    }
    return most;
  }

  /**
   * The first column before {@code end} that is further than a tolerance from that at {@code
   * start}.
   */
  static int endOfRun(int[] row, int start, int end, int tolerance) {
    int x = start;
    for (; x + INTS.length() <= end; x += INTS.length()) {
      VectorMask<Integer> apart =
          fromArray(INTS, row, x).sub(row[start]).abs().compare(VectorOperators.GT, tolerance);
      if (apart.anyTrue()) {
        break;
      }
    }
    return endOfRunFrom(x, row, start, end, tolerance);
  }

  static int endOfRunFrom(int from, int[] row, int start, int end, int tolerance) {
    int x = from;
    while (x < end && Math.abs(row[x] - row[start]) <= tolerance) {
      x++;
    }
    return x;
  }

  /** Weights that add up to 256 keep each half of a sum within its 16 bits. */
  static void addWeighted(int[] row, int weight, int[] sums) {
    int bound = INTS.loopBound(sums.length);
    for (int x = 0; x < bound; x += INTS.length()) {
      fromArray(INTS, row, x).mul(weight).add(fromArray(INTS, sums, x)).intoArray(sums, x);
    }
    addWeightedFrom(bound, row, weight, sums);
  }

  static void addWeightedFrom(int from, int[] row, int weight, int[] sums) {
    for (int x = from; x < sums.length; x++) {
      sums[x] += weight * row[x];
    }
  }

  /** Fills {@code luma} and {@code softness}, from their second column on. */
  static void unpack(int[] sums, int[] disparities, int[] luma, int[] softness) {
    int bound = INTS.loopBound(sums.length);
    for (int x = 0; x < bound; x += INTS.length()) {
      fromArray(INTS, sums, x).and(LUMA).intoArray(luma, x + 1);
      fromArray(INTS, disparities, x)
          .abs()
          .sub(SHARP_DISPARITY)
          .lanewise(VectorOperators.ASHR, 4)
          .max(0)
          .min(SOFTEST)
          .intoArray(softness, x + 1);
    }
    unpackFrom(bound, sums, disparities, luma, softness);
  }

  static void unpackFrom(int from, int[] sums, int[] disparities, int[] luma, int[] softness) {
    for (int x = from; x < sums.length; x++) {
      luma[x + 1] = sums[x] & LUMA;
      softness[x + 1] =
          Math.min(Math.max((Math.abs(disparities[x]) - SHARP_DISPARITY) >> 4, 0), SOFTEST);
    }
  }

  /** Neighbours exchange as many 256ths as the sharper allows, so a sharp edge stays sharp. */
  static void smooth(int[] in, int[] softness, int[] out) {
    int bound = INTS.loopBound(in.length - 2);
    for (int x = 1; x <= bound; x += INTS.length()) {
      IntVector own = fromArray(INTS, in, x);
      IntVector soft = fromArray(INTS, softness, x);
      IntVector left =
          fromArray(INTS, in, x - 1).sub(own).mul(soft.min(fromArray(INTS, softness, x - 1)));
      IntVector right =
          fromArray(INTS, in, x + 1).sub(own).mul(soft.min(fromArray(INTS, softness, x + 1)));
      left.add(right).lanewise(VectorOperators.ASHR, 8).add(own).intoArray(out, x);
    }
    smoothFrom(bound + 1, in, softness, out);
  }

  static void smoothFrom(int from, int[] in, int[] softness, int[] out) {
    for (int x = from; x < in.length - 1; x++) {
      int left = (in[x - 1] - in[x]) * Math.min(softness[x], softness[x - 1]);
      int right = (in[x + 1] - in[x]) * Math.min(softness[x], softness[x + 1]);
      out[x] = in[x] + ((left + right) >> 8);
    }
  }
}
