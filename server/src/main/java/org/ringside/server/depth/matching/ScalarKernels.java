package org.ringside.server.depth.matching;

/** The kernels, plainly. */
final class ScalarKernels implements Kernels {
  @Override
  public void census(Strip strip, int at, int count, int[] offsets) {
    for (int i = at; i < at + count; i++) {
      int brighter = 0;
      int darker = 0;
      int alike = 0;
      for (int offset : offsets) {
        int difference = strip.y[i + offset] - strip.y[i];
        brighter = brighter << 1 | (difference > CENSUS_DEAD_ZONE ? 1 : 0);
        darker = darker << 1 | (difference < -CENSUS_DEAD_ZONE ? 1 : 0);
        alike = alike << 1 | (Math.abs(difference) < CENSUS_ALIKE ? 1 : 0);
      }
      strip.alike[i] = (short) alike;
      strip.brighter[i] = (short) brighter;
      strip.darker[i] = (short) darker;
    }
  }

  @Override
  public void costs(Strip own, Strip other, int[] samples, int at, int from, int to, Paths row) {
    for (int x = from; x < to; x++) {
      costs(own, other, samples[at + x], row.costs, row.at(x), row.labels);
    }
  }

  private static void costs(Strip own, Strip other, int sample, short[] costs, int at, int labels) {
    for (int label = 0; label < labels; label++) {
      int match = sample + label;
      int window = own.alike[sample] & 0xFFFF;
      int census =
          Integer.bitCount((own.brighter[sample] ^ other.brighter[match]) & window)
              + Integer.bitCount((own.darker[sample] ^ other.darker[match]) & window);
      int colour =
          Math.abs(own.y[sample] - other.y[match])
              + Math.abs(own.u[sample] - other.u[match])
              + Math.abs(own.v[sample] - other.v[match]);
      int cost = CENSUS_WEIGHT * census + Math.min(colour, COLOUR_LIMIT);
      costs[at + label] = (short) (other.seen[match] == 0 ? UNSEEN_COST : cost);
    }
  }

  @Override
  public void fuse(short[] costs, short[] second, int from, int to) {
    for (int i = from; i < to; i++) {
      int better = Math.min(costs[i], second[i]);
      int worse = Math.max(costs[i], second[i]);
      costs[i] = (short) (better + Math.min(worse - better, OCCLUSION_LIMIT) / 2);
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
    int least = Short.MAX_VALUE;
    for (int label = 0; label < from.labels; label++) {
      out[outAt + label] =
          (short) (costs[costsAt + label] + reach(from, fromPixel, label, step, jump));
      least = Math.min(least, out[outAt + label]);
    }
    return least;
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
    int least = Short.MAX_VALUE;
    for (int label = 0; label < from.labels; label++) {
      out[outAt + label] =
          (short) (costs[costsAt + label] - reach(from, fromPixel, label, step, jump));
      least = Math.min(least, out[outAt + label]);
    }
    return least;
  }

  private static int reach(Paths from, int pixel, int label, int step, int jump) {
    int at = from.at(pixel) + label;
    int near = Math.min(from.costs[at], Math.min(from.costs[at - 1], from.costs[at + 1]) + step);
    return Math.min(near - from.least(pixel), jump);
  }

  @Override
  public void gather(short[] costs, short[] first, short[] second, int from, int to) {
    for (int i = from; i < to; i++) {
      costs[i] =
          (short) (costs[i] + (((first[i] + second[i] - 2 * costs[i]) * ROW_SHARE_EIGHTHS) >> 3));
    }
  }

  @Override
  public int find(short[] costs, int at, int labels, int least) {
    int label = 0;
    while (label < labels && costs[at + label] != least) {
      label++;
    }
    return label;
  }
}
