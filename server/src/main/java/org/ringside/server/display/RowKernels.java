package org.ringside.server.display;

import static jdk.incubator.vector.IntVector.fromArray;
import static org.ringside.server.common.Lanes.FLOATS;
import static org.ringside.server.common.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.ringside.server.common.Lanes;

/** The filters' loops over a row. A vector kernel's scalar twin also does the columns left over. */
final class RowKernels {
  /** Smoothing starts at a disparity of 1.5 pixels, and from 5.5 a neighbour counts a quarter. */
  private static final int SHARP_DISPARITY = 3 * KeyRow.PIXEL / 2;

  private static final int SOFTEST = 64;
  private static final int LUMA = (1 << KeyRow.CHROMA_SHIFT) - 1;

  private RowKernels() {}

  static void toDisparities(
      float[] depth, int start, float gain, float offset, int least, int most, int[] out) {
    int bound = Lanes.bound(out.length);
    toDisparitiesByVectors(bound, depth, start, gain, offset, least, most, out);
    toDisparitiesFrom(bound, depth, start, gain, offset, least, most, out);
  }

  private static void toDisparitiesByVectors(
      int bound,
      float[] depth,
      int start,
      float gain,
      float offset,
      int least,
      int most,
      int[] out) {
    for (int x = 0; x < bound; x += INTS.length()) {
      FloatVector aboveLeast =
          FloatVector.fromArray(FLOATS, depth, start + x).mul(gain).add(offset - least);
      Lanes.round(aboveLeast, most - least).add(least).intoArray(out, x);
    }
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
      out[x] = Lanes.round(depth[start + x] * gain + (offset - least), most - least) + least;
    }
  }

  /** By a pixel, so that an edge's mixed colour moves with it, and leaves no ghost behind. */
  static void widenForeground(int[] in, int[] out) {
    int bound = Lanes.bound(in.length - 2);
    widenForegroundByVectors(bound, in, out);
    widenForegroundFrom(bound + 1, in, out);
  }

  private static void widenForegroundByVectors(int bound, int[] in, int[] out) {
    for (int x = 1; x <= bound; x += INTS.length()) {
      fromArray(INTS, in, x)
          .min(fromArray(INTS, in, x - 1))
          .min(fromArray(INTS, in, x + 1))
          .intoArray(out, x);
    }
  }

  static void widenForegroundFrom(int from, int[] in, int[] out) {
    out[0] = in[0];
    for (int x = from; x < in.length; x++) {
      out[x] = Math.min(in[x], Math.min(in[x - 1], in[Math.min(x + 1, in.length - 1)]));
    }
  }

  /** The JIT vectorises this, {@link #most} and {@link #addWeighted} by itself. */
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
    while (x < end && Math.abs(row[x] - row[start]) <= tolerance) {
      x++;
    }
    return x;
  }

  /** Weights that add up to 256 keep each half of a sum within its 16 bits. */
  static void addWeighted(int[] row, int weight, int[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += weight * row[x];
    }
  }

  /** Fills {@code luma} and {@code softness}, from their second column on. */
  static void unpack(int[] sums, int[] disparities, int[] luma, int[] softness) {
    int bound = Lanes.bound(sums.length);
    unpackByVectors(bound, sums, disparities, luma, softness);
    unpackFrom(bound, sums, disparities, luma, softness);
  }

  private static void unpackByVectors(
      int bound, int[] sums, int[] disparities, int[] luma, int[] softness) {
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
    int bound = Lanes.bound(in.length - 2);
    smoothByVectors(bound, in, softness, out);
    smoothFrom(bound + 1, in, softness, out);
  }

  private static void smoothByVectors(int bound, int[] in, int[] softness, int[] out) {
    for (int x = 1; x <= bound; x += INTS.length()) {
      IntVector own = fromArray(INTS, in, x);
      IntVector soft = fromArray(INTS, softness, x);
      IntVector left =
          fromArray(INTS, in, x - 1).sub(own).mul(soft.min(fromArray(INTS, softness, x - 1)));
      IntVector right =
          fromArray(INTS, in, x + 1).sub(own).mul(soft.min(fromArray(INTS, softness, x + 1)));
      left.add(right).lanewise(VectorOperators.ASHR, 8).add(own).intoArray(out, x);
    }
  }

  static void smoothFrom(int from, int[] in, int[] softness, int[] out) {
    for (int x = from; x < in.length - 1; x++) {
      int left = (in[x - 1] - in[x]) * Math.min(softness[x], softness[x - 1]);
      int right = (in[x + 1] - in[x]) * Math.min(softness[x], softness[x + 1]);
      out[x] = in[x] + ((left + right) >> 8);
    }
  }
}
