package org.ringside.server.depth.sphere;

import org.ringside.server.depth.matching.WeightedMedian;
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

  private static final float SMOOTHED_BEND_PX = 1.2f;
  private static final double MEDIAN_COLOUR_SCALE = 12 * PackedPicture.LEVEL;
  private static final float[] SMOOTHING_LIKENESS = likeness(60 * PackedPicture.LEVEL);

  private final SphereView view;
  private final int width;
  private final Taps cross;
  private final Taps medianTaps;
  private final Taps smoothingTaps;

  private final WeightedMedian median;

  /** The pixel itself, and then the median's taps. */
  private final int[] offsets;

  SphereFilters(SphereView view) {
    this.view = view;
    width = view.globe.width;
    cross = new Taps(view.globe, CROSS);
    medianTaps = new Taps(view.globe, MEDIAN_WINDOW);
    smoothingTaps = new Taps(view.globe, SMOOTHING_WINDOW);
    median = new WeightedMedian(view.farthest, view.nearest, view.step(), MEDIAN_COLOUR_SCALE);
    offsets = new int[1 + medianTaps.count];
  }

  /** By the distance of two packed colours. */
  private static float[] likeness(double scale) {
    float[] table = new float[PackedPicture.MAX_DISTANCE + 1];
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

  /** For every row, before any has its {@link #median} taken. */
  void prepareMedian(float[] weights, float[] depth, int[] codes, int y) {
    for (int pixel = y * width; pixel < (y + 1) * width; pixel++) {
      codes[pixel] = median.code(depth[pixel], weights[pixel] > BeltMatcher.GUESSED);
    }
  }

  void median(long[] colours, int[] codes, float[] depth, float[] out, int y) {
    for (int x = 0; x < width; x++) {
      int pixel = y * width + x;
      out[pixel] = depth[pixel];
      if (nearJump(depth, x, y)) {
        for (int tap = 0; tap < medianTaps.count; tap++) {
          offsets[1 + tap] = medianTaps.at(x, y, tap) - pixel;
        }
        out[pixel] = median.of(colours, codes, pixel, depth[pixel], offsets, offsets.length);
      }
    }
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
