package org.ringside.server.depth.matching;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Each is one small loop with no masked operation and no vector
 * passed to a helper: on JDK 17 either would box the vectors, at fifty times the cost.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final int LANES = SHORTS.length();

  static boolean suitThisMachine() {
    return LANES >= 8 && LANES <= LABEL_MULTIPLE;
  }

  @Override
  public void census(Strip strip, int at, int count, int[] offsets) {
    if (count < LANES) {
      new ScalarKernels().census(strip, at, count, offsets);
      return;
    }
    for (int i = at; i < at + count; i += LANES) {
      censusOfVector(strip, Math.min(i, at + count - LANES), offsets);
    }
  }

  private static void censusOfVector(Strip strip, int at, int[] offsets) {
    ShortVector centre = ShortVector.fromArray(SHORTS, strip.y, at);
    ShortVector high = centre.add(CENSUS_DEAD_ZONE);
    ShortVector low = centre.sub(CENSUS_DEAD_ZONE);
    ShortVector brighter = ShortVector.zero(SHORTS);
    ShortVector darker = ShortVector.zero(SHORTS);
    ShortVector alike = ShortVector.zero(SHORTS);
    ShortVector limit = ShortVector.broadcast(SHORTS, CENSUS_ALIKE);
    for (int offset : offsets) {
      ShortVector around = ShortVector.fromArray(SHORTS, strip.y, at + offset);
      brighter = brighter.add(brighter).sub(high.sub(around).lanewise(ASHR, 15));
      darker = darker.add(darker).sub(around.sub(low).lanewise(ASHR, 15));
      alike = alike.add(alike).sub(around.sub(centre).abs().sub(limit).lanewise(ASHR, 15));
    }
    brighter.intoArray(strip.brighter, at);
    darker.intoArray(strip.darker, at);
    alike.intoArray(strip.alike, at);
  }

  @Override
  public void costs(Strip own, Strip other, int[] samples, int at, int from, int to, Paths row) {
    for (int label = 0; label < row.labels; label += LANES) {
      censusCosts(own, other, samples, at + from, at + to, label, row, row.at(from) + label);
      addColourCosts(own, other, samples, at + from, at + to, label, row, row.at(from) + label);
    }
  }

  /** JDK 17 has no vector bit count, so this adds bits in pairs, nibbles and bytes. */
  private static void censusCosts(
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
      a.mul(bytes).lanewise(LSHR, 8).intoArray(costs, at);
    }
  }

  private static void addColourCosts(
      Strip own, Strip other, int[] samples, int from, int to, int label, Paths row, int firstAt) {
    ShortVector limit = ShortVector.broadcast(SHORTS, COLOUR_LIMIT);
    ShortVector unseen = ShortVector.broadcast(SHORTS, UNSEEN_COST);
    short[] costs = row.costs;
    int labels = row.labels;
    for (int i = from, at = firstAt; i < to; i++, at += labels) {
      int sample = samples[i];
      int match = sample + label;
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
          .intoArray(costs, at);
    }
  }

  @Override
  public void fuse(short[] costs, short[] second, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      ShortVector a = ShortVector.fromArray(SHORTS, costs, i);
      ShortVector b = ShortVector.fromArray(SHORTS, second, i);
      a.sub(b).abs().min(OCCLUSION_LIMIT).lanewise(ASHR, 1).add(a.min(b)).intoArray(costs, i);
    }
  }

  @Override
  public int extend(
      Paths from,
      int fromPixel,
      short[] costs,
      int costsAt,
      short[] out,
      int outAt,
      int step,
      int jump) {
    return addReach(from, fromPixel, costs, costsAt, out, outAt, step, jump, (short) 1);
  }

  @Override
  public int retract(
      Paths from,
      int fromPixel,
      short[] costs,
      int costsAt,
      short[] out,
      int outAt,
      int step,
      int jump) {
    return addReach(from, fromPixel, costs, costsAt, out, outAt, step, jump, (short) -1);
  }

  private static int addReach(
      Paths from,
      int fromPixel,
      short[] costs,
      int costsAt,
      short[] out,
      int outAt,
      int step,
      int jump,
      short sign) {
    short[] previous = from.costs;
    int at = from.at(fromPixel);
    int labels = from.labels;
    ShortVector steps = ShortVector.broadcast(SHORTS, (short) step);
    ShortVector jumps = ShortVector.broadcast(SHORTS, (short) jump);
    ShortVector signs = ShortVector.broadcast(SHORTS, sign);
    ShortVector floor = ShortVector.broadcast(SHORTS, (short) from.least(fromPixel));
    ShortVector least = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
    for (int label = 0; label < labels; label += LANES) {
      ShortVector sum =
          ShortVector.fromArray(SHORTS, previous, at + label - 1)
              .min(ShortVector.fromArray(SHORTS, previous, at + label + 1))
              .add(steps)
              .min(ShortVector.fromArray(SHORTS, previous, at + label))
              .sub(floor)
              .min(jumps)
              .mul(signs)
              .add(ShortVector.fromArray(SHORTS, costs, costsAt + label));
      sum.intoArray(out, outAt + label);
      least = least.min(sum);
    }
    return least.reduceLanes(MIN);
  }

  @Override
  public void gather(short[] costs, short[] first, short[] second, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      ShortVector own = ShortVector.fromArray(SHORTS, costs, i);
      ShortVector.fromArray(SHORTS, first, i)
          .add(ShortVector.fromArray(SHORTS, second, i))
          .sub(own.add(own))
          .mul(ROW_SHARE_EIGHTHS)
          .lanewise(ASHR, 3)
          .add(own)
          .intoArray(costs, i);
    }
  }

  @Override
  public int find(short[] costs, int at, int labels, int least) {
    ShortVector wanted = ShortVector.broadcast(SHORTS, (short) least);
    for (int label = 0; label < labels; label += LANES) {
      int lane = ShortVector.fromArray(SHORTS, costs, at + label).eq(wanted).firstTrue();
      if (lane < LANES) {
        return label + lane;
      }
    }
    return labels;
  }
}
