package org.ringside.server.depth.pinhole;

import org.ringside.server.depth.matching.WeightedMedian;
import org.ringside.server.depth.pixels.PackedPicture;

/** Gives the pixels near a jump in depth, and those that were filled in, a weighted median. */
final class EdgeSnapper {
  private static final int RADIUS_PX = 5;
  private static final float JUMP_PX = 0.8f;
  private static final double COLOUR_SCALE = 10 * PackedPicture.LEVEL;

  private final int width;
  private final int height;
  private final float jump;
  private final WeightedMedian median;
  private final int[] codes;

  /** Every second pixel of the window, which is cut on both sides to stay on the picture. */
  private final int[] offsets = new int[(2 * RADIUS_PX + 1) * (2 * RADIUS_PX + 1)];

  private int taps;
  private int reachAcross = -1;
  private int reachDown = -1;

  /** {@code codes} is scratch, for each pixel. */
  EdgeSnapper(PinholeView view, int[] codes) {
    this.codes = codes;
    width = view.width();
    height = view.height();
    jump = JUMP_PX * view.step();
    Sweep sweep = view.sweep();
    median =
        new WeightedMedian(
            (float) sweep.inverseDepth(0),
            (float) sweep.inverseDepth(sweep.used()),
            view.step(),
            COLOUR_SCALE);
  }

  /** For every row, before any is snapped. {@code checked} is 0 where depth was only filled in. */
  void prepare(float[] checked, float[] depth, int y) {
    for (int pixel = y * width; pixel < (y + 1) * width; pixel++) {
      codes[pixel] = median.code(depth[pixel], checked[pixel] != 0);
    }
  }

  void snap(long[] colours, float[] checked, float[] depth, float[] snapped, int y) {
    for (int x = 0; x < width; x++) {
      int pixel = y * width + x;
      snapped[pixel] = depth[pixel];
      if (checked[pixel] == 0 || nearJump(depth, x, y)) {
        placeWindow(x, y);
        snapped[pixel] = median.of(colours, codes, pixel, depth[pixel], offsets, taps);
      }
    }
  }

  private boolean nearJump(float[] depth, int x, int y) {
    int reach = (RADIUS_PX + 1) / 2;
    float own = depth[y * width + x];
    return Math.abs(depth[y * width + Math.max(0, x - reach)] - own) > jump
        || Math.abs(depth[y * width + Math.min(width - 1, x + reach)] - own) > jump
        || Math.abs(depth[Math.max(0, y - reach) * width + x] - own) > jump
        || Math.abs(depth[Math.min(height - 1, y + reach) * width + x] - own) > jump;
  }

  private void placeWindow(int x, int y) {
    int across = Math.min(RADIUS_PX, Math.min(x, width - 1 - x));
    int down = Math.min(RADIUS_PX, Math.min(y, height - 1 - y));
    if (across == reachAcross && down == reachDown) {
      return;
    }
    reachAcross = across;
    reachDown = down;
    taps = 0;
    for (int row = -down; row <= down; row++) {
      for (int column = ((row + across) & 1) - across; column <= across; column += 2) {
        offsets[taps++] = row * width + column;
      }
    }
  }
}
