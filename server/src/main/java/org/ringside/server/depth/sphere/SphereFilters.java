package org.ringside.server.depth.sphere;

import java.util.Arrays;
import org.ringside.server.depth.pixels.PackedPicture;

/** The median and the cross-bilateral filter of a view's depth, both on true neighbourhoods. */
final class SphereFilters {
  private static final int[][] CROSS = {{2, 0}, {0, 2}};
  private static final int[][] MEDIAN_WINDOW = {
    {1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {2, 2}, {-2, 2}, {3, 1}, {-1, 3}, {1, 3},
    {-3, 1}, {4, 0}, {0, 4}, {4, 3}, {-3, 4}, {3, 4}, {-4, 3}, {5, 1}, {-1, 5}
  };
  private static final int[][] SMOOTHING_WINDOW = {
    {1, 0}, {0, 1}, {2, 1}, {-1, 2}, {2, 3}, {-3, 2}
  };

  private static final float JUMP_PX = 0.9f;

  /** A matched depth this close to the median is the more exact of the two. */
  private static final float KEPT_PX = 0.7f;

  private static final float SMOOTHED_BEND_PX = 1.2f;
  private static final float GUESSED_WEIGHT = 0.2f;
  private static final float[] MEDIAN_LIKENESS = likeness(12 * PackedPicture.LEVEL);
  private static final float[] SMOOTHING_LIKENESS = likeness(60 * PackedPicture.LEVEL);

  private final SphereView view;
  private final int width;
  private final Taps cross;
  private final Taps medianTaps;
  private final Taps smoothingTaps;

  /** The weight and the weighted depth in each step of parallax. */
  private final float[] binWeights;

  private final float[] binSums;

  SphereFilters(SphereView view) {
    this.view = view;
    width = view.globe.width;
    cross = new Taps(view.globe, CROSS);
    medianTaps = new Taps(view.globe, MEDIAN_WINDOW);
    smoothingTaps = new Taps(view.globe, SMOOTHING_WINDOW);
    binWeights = new float[(int) (view.nearest / view.step()) + 2];
    binSums = new float[binWeights.length];
  }

  /** By the distance of two packed colours. */
  private static float[] likeness(double scale) {
    float[] table = new float[3 * 1024];
    for (int distance = 0; distance < table.length; distance++) {
      table[distance] = (float) Math.exp(-distance / scale) + 1e-6f;
    }
    return table;
  }

  boolean nearJump(float[] depth, int x, int y) {
    float own = depth[y * width + x];
    float jump = JUMP_PX * view.step();
    for (int tap = 0; tap < cross.count; tap++) {
      if (Math.abs(depth[cross.at(x, y, tap)] - own) > jump) {
        return true;
      }
    }
    return false;
  }

  /** Moves depth edges onto colour edges, and takes out strays: a median weighted by colour. */
  void median(long[] colours, float[] weights, float[] depth, float[] out, int y) {
    for (int x = 0; x < width; x++) {
      int pixel = y * width + x;
      out[pixel] = nearJump(depth, x, y) ? median(colours, weights, depth, x, y) : depth[pixel];
    }
  }

  private float median(long[] colours, float[] weights, float[] depth, int x, int y) {
    int pixel = y * width + x;
    float binsPerUnit = 1 / view.step();
    int lowest = binWeights.length;
    int highest = 0;
    float total = 0;
    for (int tap = -1; tap < medianTaps.count; tap++) {
      int at = tap < 0 ? pixel : medianTaps.at(x, y, tap);
      float weight =
          MEDIAN_LIKENESS[PackedPicture.distance(colours[pixel], colours[at])]
              * (weights[at] > BeltMatcher.GUESSED ? 1 : GUESSED_WEIGHT);
      int bin = (int) (depth[at] * binsPerUnit);
      binWeights[bin] += weight;
      binSums[bin] += weight * depth[at];
      total += weight;
      lowest = Math.min(lowest, bin);
      highest = Math.max(highest, bin);
    }
    int middle = lowest;
    float below = binWeights[middle];
    while (below < total / 2 && middle < highest) {
      below += binWeights[++middle];
    }
    float median = binSums[middle] / binWeights[middle];
    Arrays.fill(binWeights, lowest, highest + 1, 0);
    Arrays.fill(binSums, lowest, highest + 1, 0);
    return weights[pixel] > BeltMatcher.GUESSED
            && Math.abs(median - depth[pixel]) < KEPT_PX * view.step()
        ? depth[pixel]
        : median;
  }

  /** Averages opposite pairs of taps that are of the pixel's own surface, so that slopes stay. */
  void smooth(long[] colours, float[] depth, float[] out, int y) {
    float bend = SMOOTHED_BEND_PX * view.step();
    for (int x = 0; x < width; x++) {
      int pixel = y * width + x;
      float own = depth[pixel];
      float sum = own;
      float total = 1;
      for (int tap = 0; tap < smoothingTaps.count; tap += 2) {
        int first = smoothingTaps.at(x, y, tap);
        float pair = depth[first] + depth[smoothingTaps.at(x, y, tap + 1)];
        if (Math.abs(pair - 2 * own) < bend) {
          float weight = SMOOTHING_LIKENESS[PackedPicture.distance(colours[pixel], colours[first])];
          sum += weight * pair;
          total += 2 * weight;
        }
      }
      out[pixel] = sum / total;
    }
  }
}
