package org.ringside.server.depth.matching;

import java.util.Arrays;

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
      costs(own, other, samples[at + x], row.costs, row.at(x), row.used);
      Arrays.fill(row.costs, row.at(x) + row.used, row.at(x + 1), FENCE);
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
  public void traverse(
      Paths row, short[] jumps, Paths rightwards, Paths leftwards, int from, int to) {
    for (int x = from; x < to; x++) {
      extend(rightwards, x - 1, jumps, x, row, x, rightwards, x, 1, 1);
    }
    for (int x = to - 1; x >= from; x--) {
      extend(leftwards, x + 1, jumps, x + 1, row, x, leftwards, x, 1, 1);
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
    for (int i = 0; i < count; i++) {
      int from = previous.at(previousAt + i);
      int own = costs.at(costsAt + i);
      int to = out.at(outAt + i);
      int floor = previous.least(previousAt + i);
      int least = Short.MAX_VALUE;
      for (int label = 0; label < out.labels; label++) {
        int cost =
            costs.costs[own + label]
                + sign * reach(previous.costs, from + label, floor, jumps[jumpsAt + i]);
        out.costs[to + label] = (short) cost;
        least = Math.min(least, cost);
      }
      out.setLeast(outAt + i, least);
    }
  }

  private static int reach(short[] previous, int at, int floor, int jump) {
    int near = Math.min(previous[at], Math.min(previous[at - 1], previous[at + 1]) + STEP);
    return Math.max(0, Math.min(near - floor, jump));
  }

  @Override
  public void gather(short[] costs, short[] first, short[] second, int from, int to) {
    for (int i = from; i < to; i++) {
      costs[i] =
          (short) (costs[i] + (((first[i] + second[i] - 2 * costs[i]) * ROW_SHARE_EIGHTHS) >> 3));
    }
  }

  @Override
  public void find(Paths row, int from, int to, int[] labels) {
    for (int x = from; x < to; x++) {
      int at = row.at(x);
      int label = 0;
      while (row.costs[at + label] != row.least(x)) {
        label++;
      }
      labels[x] = label;
    }
  }
}
