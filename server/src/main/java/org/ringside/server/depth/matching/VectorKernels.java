package org.ringside.server.depth.matching;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each is one small loop with no masked operation and no vector
 * passed to a helper: on JDK 17 either would box the vectors, at fifty times the cost.
 *
 * <p>A pixel's labels are often one or two vectors. Loops over them take their stride as an
 * argument, since with a constant one the compiler would unroll them, and spend more on entering
 * than on looping.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SHORTS.length();

  /**
   * JDK 17 stores a vector, or works on one that a loop carries, without boxing it only if it knows
   * its class: from a profile, which a kernel that is compiled early may lack, or from this cast,
   * which costs nothing.
   */
  private static final Class<? extends ShortVector> EXACT = ShortVector.zero(SHORTS).getClass();

  /** Label numbers leave this bit free. */
  private static final int ABOVE_LABELS_BIT = 14;

  private static final short[] LANE_NUMBERS = new short[LANES];

  static {
    for (short lane = 0; lane < LANES; lane++) {
      LANE_NUMBERS[lane] = lane;
    }
  }

  static boolean suitThisMachine() {
    return LANES >= 8 && LANES <= LABEL_MULTIPLE;
  }

  @Override
  public void census(Strip strip, int at, int count, int[] offsets) {
    censusByVectors(strip, at, at + count, offsets, LANES);
  }

  private static void censusByVectors(Strip strip, int from, int to, int[] offsets, int lanes) {
    short[] luma = strip.y;
    ShortVector zero = ShortVector.zero(SHORTS);
    ShortVector deadZone = ShortVector.broadcast(SHORTS, CENSUS_DEAD_ZONE);
    ShortVector limit = ShortVector.broadcast(SHORTS, CENSUS_ALIKE);
    for (int at = from; at < to; at += lanes) {
      ShortVector centre = ShortVector.fromArray(SHORTS, luma, at);
      ShortVector brighter = zero;
      ShortVector darker = zero;
      ShortVector alike = zero;
      for (int offset : offsets) {
        ShortVector change = ShortVector.fromArray(SHORTS, luma, at + offset).sub(centre);
        brighter =
            EXACT.cast(brighter).lanewise(LSHL, 1).sub(deadZone.sub(change).lanewise(ASHR, 15));
        darker = EXACT.cast(darker).lanewise(LSHL, 1).sub(deadZone.add(change).lanewise(ASHR, 15));
        alike = EXACT.cast(alike).lanewise(LSHL, 1).sub(change.abs().sub(limit).lanewise(ASHR, 15));
      }

      EXACT.cast(brighter).intoArray(strip.brighter, at);
      EXACT.cast(darker).intoArray(strip.darker, at);
      EXACT.cast(alike).intoArray(strip.alike, at);
    }
  }

  @Override
  public void costs(Strip own, Strip other, int[] samples, int at, int from, int to, Paths row) {
    for (int label = 0; label < row.labels; label += LANES) {
      censusCostsByVectors(
          own, other, samples, at + from, at + to, label, row, row.at(from) + label);
      addColourCostsByVectors(
          own, other, samples, at + from, at + to, label, row, row.at(from) + label);
    }
  }

  /** JDK 17 has no vector bit count, so this adds bits in pairs, nibbles and bytes. */
  private static void censusCostsByVectors(
      Strip own, Strip other, int[] samples, int from, int to, int label, Paths row, int firstAt) {
    ShortVector bits = ShortVector.broadcast(SHORTS, (short) 0x5555);
    ShortVector pairs = ShortVector.broadcast(SHORTS, (short) 0x3333);
    ShortVector nibbles = ShortVector.broadcast(SHORTS, (short) 0x0F0F);
    ShortVector bytes = ShortVector.broadcast(SHORTS, (short) (0x0101 * CENSUS_WEIGHT));
    short[] ownBrighter = own.brighter;
    short[] ownDarker = own.darker;
    short[] ownAlike = own.alike;
    short[] brighter = other.brighter;
    short[] darker = other.darker;
    short[] costs = row.costs;
    int labels = row.labels;
    for (int i = from, at = firstAt; i < to; i++, at += labels) {
      int sample = samples[i];
      ShortVector alike = ShortVector.broadcast(SHORTS, ownAlike[sample]);
      ShortVector a =
          ShortVector.fromArray(SHORTS, brighter, sample + label)
              .lanewise(XOR, ownBrighter[sample])
              .and(alike);
      ShortVector b =
          ShortVector.fromArray(SHORTS, darker, sample + label)
              .lanewise(XOR, ownDarker[sample])
              .and(alike);
      a = a.sub(a.lanewise(LSHR, 1).and(bits));
      b = b.sub(b.lanewise(LSHR, 1).and(bits));
      a = a.and(pairs).add(a.lanewise(LSHR, 2).and(pairs));
      a = a.add(b.and(pairs)).add(b.lanewise(LSHR, 2).and(pairs));
      a = a.and(nibbles).add(a.lanewise(LSHR, 4).and(nibbles));
      EXACT.cast(a.mul(bytes).lanewise(LSHR, 8)).intoArray(costs, at);
    }
  }

  private static void addColourCostsByVectors(
      Strip own, Strip other, int[] samples, int from, int to, int label, Paths row, int firstAt) {
    ShortVector limit = ShortVector.broadcast(SHORTS, COLOUR_LIMIT);
    ShortVector unseen = ShortVector.broadcast(SHORTS, UNSEEN_COST);
    ShortVector fence = ShortVector.fromArray(SHORTS, row.fence, label);
    short[] costs = row.costs;
    int labels = row.labels;
    for (int i = from, at = firstAt; i < to; i++, at += labels) {
      int sample = samples[i];
      int match = sample + label;
      ShortVector sum =
          ShortVector.fromArray(SHORTS, other.y, match)
              .sub(own.y[sample])
              .abs()
              .add(ShortVector.fromArray(SHORTS, other.u, match).sub(own.u[sample]).abs())
              .add(ShortVector.fromArray(SHORTS, other.v, match).sub(own.v[sample]).abs())
              .min(limit)
              .add(ShortVector.fromArray(SHORTS, costs, at))
              .sub(unseen)
              .and(ShortVector.fromArray(SHORTS, other.seen, match))
              .add(unseen)
              .max(fence);
      EXACT.cast(sum).intoArray(costs, at);
    }
  }

  @Override
  public void fuse(short[] costs, short[] second, int from, int to) {
    fuseByVectors(costs, second, from, to);
  }

  private static void fuseByVectors(short[] costs, short[] second, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      ShortVector a = ShortVector.fromArray(SHORTS, costs, i);
      ShortVector b = ShortVector.fromArray(SHORTS, second, i);
      ShortVector spoilt = a.sub(b).abs().min(OCCLUSION_LIMIT).lanewise(ASHR, 1);
      EXACT.cast(spoilt.add(a.min(b))).intoArray(costs, i);
    }
  }

  @Override
  public void traverse(
      Paths row, short[] jumps, Paths rightwards, Paths leftwards, int from, int to) {
    traverseByVectors(row, jumps, rightwards, leftwards, from, to, LANES);
  }

  /** Both directions in one loop, so that each fills the other's wait for its last result. */
  private static void traverseByVectors(
      Paths row, short[] jumps, Paths rightwards, Paths leftwards, int from, int to, int lanes) {
    short[] costs = row.costs;
    short[] right = rightwards.costs;
    short[] left = leftwards.costs;
    int labels = row.labels;
    ShortVector step = ShortVector.broadcast(SHORTS, STEP);
    ShortVector zero = ShortVector.zero(SHORTS);
    ShortVector most = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    short rightFloor = 0;
    short leftFloor = 0;
    for (int x = from; x < to; x++) {
      int mirrored = to - 1 - (x - from);
      int rightAt = row.at(x);
      int leftAt = row.at(mirrored);
      ShortVector rightJump = ShortVector.broadcast(SHORTS, jumps[x]);
      ShortVector leftJump = ShortVector.broadcast(SHORTS, jumps[mirrored + 1]);
      ShortVector rightLeast = most;
      ShortVector leftLeast = most;
      int label = 0;
      do {
        int before = rightAt + label - labels;
        ShortVector sum =
            ShortVector.fromArray(SHORTS, right, before - 1)
                .min(ShortVector.fromArray(SHORTS, right, before + 1))
                .add(step)
                .min(ShortVector.fromArray(SHORTS, right, before))
                .sub(ShortVector.broadcast(SHORTS, rightFloor))
                .min(rightJump)
                .max(zero)
                .add(ShortVector.fromArray(SHORTS, costs, rightAt + label));
        EXACT.cast(sum).intoArray(right, rightAt + label);
        rightLeast = sum.min(EXACT.cast(rightLeast));
        int after = leftAt + label + labels;
        sum =
            ShortVector.fromArray(SHORTS, left, after - 1)
                .min(ShortVector.fromArray(SHORTS, left, after + 1))
                .add(step)
                .min(ShortVector.fromArray(SHORTS, left, after))
                .sub(ShortVector.broadcast(SHORTS, leftFloor))
                .min(leftJump)
                .max(zero)
                .add(ShortVector.fromArray(SHORTS, costs, leftAt + label));
        EXACT.cast(sum).intoArray(left, leftAt + label);
        leftLeast = sum.min(EXACT.cast(leftLeast));
        label += lanes;
      } while (label < labels);
      rightFloor = EXACT.cast(rightLeast).reduceLanes(MIN);
      leftFloor = EXACT.cast(leftLeast).reduceLanes(MIN);
    }
  }

  @Override
  public void extend(
      Paths previous,
      int previousAt,
      short[] jumps,
      int jumpsAt,
      Paths costs,
      int costsAt,
      Paths out,
      int outAt,
      int count,
      int sign) {
    extendByVectors(
        previous, previousAt, jumps, jumpsAt, costs, costsAt, out, outAt, count, sign, LANES);
  }

  private static void extendByVectors(
      Paths previous,
      int previousAt,
      short[] jumps,
      int jumpsAt,
      Paths costs,
      int costsAt,
      Paths out,
      int outAt,
      int count,
      int sign,
      int lanes) {
    short[] before = previous.costs;
    short[] own = costs.costs;
    short[] sums = out.costs;
    int labels = out.labels;
    int toBefore = previous.at(previousAt) - out.at(outAt);
    int toOwn = costs.at(costsAt) - out.at(outAt);
    ShortVector step = ShortVector.broadcast(SHORTS, STEP);
    ShortVector zero = ShortVector.zero(SHORTS);
    ShortVector most = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    ShortVector signs = ShortVector.broadcast(SHORTS, (short) sign);
    for (int i = 0, at = out.at(outAt); i < count; i++) {
      ShortVector jump = ShortVector.broadcast(SHORTS, jumps[jumpsAt + i]);
      ShortVector floor = ShortVector.broadcast(SHORTS, previous.least(previousAt + i));
      ShortVector least = most;
      int end = at + labels;
      do {
        ShortVector sum =
            ShortVector.fromArray(SHORTS, before, at + toBefore - 1)
                .min(ShortVector.fromArray(SHORTS, before, at + toBefore + 1))
                .add(step)
                .min(ShortVector.fromArray(SHORTS, before, at + toBefore))
                .sub(floor)
                .min(jump)
                .max(zero)
                .mul(signs)
                .add(ShortVector.fromArray(SHORTS, own, at + toOwn));
        EXACT.cast(sum).intoArray(sums, at);
        least = sum.min(EXACT.cast(least));
        at += lanes;
      } while (at < end);
      out.setLeast(outAt + i, EXACT.cast(least).reduceLanes(MIN));
    }
  }

  @Override
  public void gather(short[] costs, short[] first, short[] second, int from, int to) {
    gatherByVectors(costs, first, second, from, to);
  }

  private static void gatherByVectors(
      short[] costs, short[] first, short[] second, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      ShortVector own = ShortVector.fromArray(SHORTS, costs, i);
      ShortVector share =
          ShortVector.fromArray(SHORTS, first, i)
              .add(ShortVector.fromArray(SHORTS, second, i))
              .sub(own.add(own))
              .mul(ROW_SHARE_EIGHTHS)
              .lanewise(ASHR, 3);
      EXACT.cast(share.add(own)).intoArray(costs, i);
    }
  }

  @Override
  public void find(Paths row, int from, int to, int[] labels) {
    findByVectors(row, from, to, labels, LANES);
  }

  /** The least label, once all that cost more have a high bit set. NEON has no quick mask. */
  private static void findByVectors(Paths row, int from, int to, int[] found, int lanes) {
    short[] costs = row.costs;
    int labels = row.labels;
    ShortVector first = ShortVector.fromArray(SHORTS, LANE_NUMBERS, 0);
    ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
    ShortVector stride = ShortVector.broadcast(SHORTS, (short) LANES);
    ShortVector most = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    for (int x = from, at = row.at(from); x < to; x++) {
      ShortVector least = ShortVector.broadcast(SHORTS, row.least(x));
      ShortVector numbers = first;
      ShortVector best = most;
      int end = at + labels;
      do {
        best =
            ShortVector.fromArray(SHORTS, costs, at)
                .sub(least)
                .min(one)
                .lanewise(LSHL, ABOVE_LABELS_BIT)
                .add(EXACT.cast(numbers))
                .min(EXACT.cast(best));
        numbers = stride.add(EXACT.cast(numbers));
        at += lanes;
      } while (at < end);
      found[x] = EXACT.cast(best).reduceLanes(MIN);
    }
  }
}
