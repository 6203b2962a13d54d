package org.ringside.server.depth.pinhole;

import java.util.Arrays;
import org.ringside.server.depth.pixels.PackedPicture;

/**
 * Moves depth edges onto colour edges: near a jump in depth, each pixel takes the median of the
 * depths around it, weighted by likeness of colour.
 */
final class EdgeSnapper {
  private static final int RADIUS_PX = 5;
  private static final float JUMP_PX = 0.8f;

  /** A confirmed depth this close to the median is the more exact of the two. */
  private static final float KEPT_PX = 0.7f;

  private static final float FILLED_WEIGHT = 0.2f;
  private static final double COLOUR_SCALE = 10 * PackedPicture.LEVEL;
  private static final float[] LIKENESS = new float[1024];

  static {
    for (int distance = 0; distance < LIKENESS.length; distance++) {
      LIKENESS[distance] = (float) Math.exp(-distance / COLOUR_SCALE) + 1e-6f;
    }
  }

  private final PinholeView view;

  private final float[] weights;
  private final float[] sums;
  private final float binsPerUnit;
  private final float farthest;

  EdgeSnapper(PinholeView view) {
    this.view = view;

    weights = new float[view.sweep().used() + 1];
    sums = new float[weights.length];
    farthest = (float) view.sweep().inverseDepth(0);
    binsPerUnit =
        (float) ((weights.length - 1) / (view.sweep().inverseDepth(weights.length - 1) - farthest));
  }

  private static float likeness(long colour, long other) {
    return LIKENESS[Math.min(LIKENESS.length - 1, PackedPicture.distance(colour, other))];
  }

  /** {@code checked} is 0 where {@code depth} was only filled in, and so counts for less. */
  void snap(long[] colours, float[] checked, float[] depth, float[] snapped, int y) {
    for (int x = 0; x < view.width(); x++) {
      int pixel = y * view.width() + x;
      snapped[pixel] =
          checked[pixel] == 0 || nearJump(depth, x, y)
              ? median(colours, checked, depth, x, y)
              : depth[pixel];
    }
  }

  private boolean nearJump(float[] depth, int x, int y) {
    int reach = (RADIUS_PX + 1) / 2;
    int width = view.width();
    float own = depth[y * width + x];
    float jump = JUMP_PX * view.step();
    return Math.abs(depth[y * width + Math.max(0, x - reach)] - own) > jump
        || Math.abs(depth[y * width + Math.min(width - 1, x + reach)] - own) > jump
        || Math.abs(depth[Math.max(0, y - reach) * width + x] - own) > jump
        || Math.abs(depth[Math.min(view.height() - 1, y + reach) * width + x] - own) > jump;
  }

  private float median(long[] colours, float[] checked, float[] depth, int x, int y) {
    int width = view.width();
    long colour = colours[y * width + x];
    int across = Math.min(RADIUS_PX, Math.min(x, width - 1 - x));
    int down = Math.min(RADIUS_PX, Math.min(y, view.height() - 1 - y));
    int lowest = weights.length;
    int highest = 0;
    float total = 0;
    for (int row = y - down; row <= y + down; row++) {
      for (int at = row * width + x - across; at <= row * width + x + across; at++) {
        float weight = likeness(colour, colours[at]) * (checked[at] == 0 ? FILLED_WEIGHT : 1);
        int bin = bin(depth[at]);
        weights[bin] += weight;
        sums[bin] += weight * depth[at];
        total += weight;
        lowest = Math.min(lowest, bin);
        highest = Math.max(highest, bin);
      }
    }
    int middle = lowest;
    float below = weights[middle];
    while (below < total / 2 && middle < highest) {
      below += weights[++middle];
    }
    float median = sums[middle] / weights[middle];
    Arrays.fill(weights, lowest, highest + 1, 0);
    Arrays.fill(sums, lowest, highest + 1, 0);
    float own = depth[y * width + x];
    return checked[y * width + x] > 0 && Math.abs(median - own) < KEPT_PX * view.step()
        ? own
        : median;
  }

  private int bin(float depth) {
    return Math.max(
        0, Math.min(weights.length - 1, (int) ((depth - farthest) * binsPerUnit + 0.5f)));
  }
}
