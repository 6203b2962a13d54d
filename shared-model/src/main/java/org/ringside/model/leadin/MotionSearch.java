package org.ringside.model.leadin;

import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * Finds where each block of a warp was in the view's previous picture. Both ends have these two
 * pictures, so the motion is never sent.
 */
final class MotionSearch {
  static final int BLOCK_PX = 8;

  /** The warp is noisy, so a block is matched together with this much around it. */
  private static final int MARGIN_PX = 2;

  private static final int MAX_MOVES = 12;

  /** Caps on one sample's difference and on the price of leaving the neighbour, for edges' sake. */
  private static final int MAX_DIFFERENCE = 40;

  private static final int MAX_DETOUR = 12;

  /** In summed differences per quarter pixel away from the neighbour's motion. */
  private static final int SMOOTHNESS = 6;

  private final Size size;
  private final byte[] previous;
  private final byte[] warp;
  private final byte[] sources;
  private final int columns;

  /** In quarter pixels, by block. */
  private final int[] motionX;

  private final int[] motionY;
  private int block;
  private int expected;
  private int bestCost;

  MotionSearch(Picture previous, Warped warped) {
    size = previous.size();
    this.previous = previous.luma();
    warp = warped.picture().luma();
    sources = warped.sources();
    columns = (size.width() + BLOCK_PX - 1) / BLOCK_PX;
    motionX = new int[columns * ((size.height() + BLOCK_PX - 1) / BLOCK_PX)];
    motionY = new int[motionX.length];
  }

  /** Searches the blocks of a macroblock. Blocks that are never searched stand still. */
  void search(Rect bounds) {
    for (int top = bounds.top(); top < bounds.bottom(); top += BLOCK_PX) {
      for (int left = bounds.left(); left < bounds.right(); left += BLOCK_PX) {
        search(left, top);
      }
    }
  }

  private void search(int left, int top) {
    block = top / BLOCK_PX * columns + left / BLOCK_PX;
    int above = block >= columns ? block - columns : block;
    expected = left > 0 ? block - 1 : above;
    bestCost = Integer.MAX_VALUE;
    consider(0, 0);
    consider(motionX[expected], motionY[expected]);
    consider(motionX[above], motionY[above]);
    consider(motionX[block] & ~3, motionY[block] & ~3);
    for (int step = 16; step > 0; step /= 2) {
      for (int move = 0, before = Integer.MAX_VALUE;
          move < MAX_MOVES && bestCost < before;
          move++) {
        before = bestCost;
        int x = motionX[block];
        int y = motionY[block];
        consider(x - step, y);
        consider(x + step, y);
        consider(x, y - step);
        consider(x, y + step);
      }
    }
  }

  /** The previous picture at a pixel, moved as the block in that column and row of blocks is. */
  int moved(Picture picture, int plane, int x, int y, int blockColumn, int blockRow) {
    int at =
        Math.min(Math.max(blockRow, 0), motionX.length / columns - 1) * columns
            + Math.min(Math.max(blockColumn, 0), columns - 1);
    int x16 = Math.min(Math.max(16 * x + 4 * motionX[at], 0), 16 * (size.width() - 1));
    int y16 = Math.min(Math.max(16 * y + 4 * motionY[at], 0), 16 * (size.height() - 1));
    return plane == 0
        ? Subpixel.bicubic(
            picture.luma(), size.width(), size.height(), x16, y16, /* wraps= */ false)
        : Subpixel.bilinear(
            picture.plane(plane),
            size.width() / 2,
            size.height() / 2,
            x16,
            y16,
            /* wraps= */ false);
  }

  private void consider(int dx, int dy) {
    int width = size.width();
    int left = block % columns * BLOCK_PX;
    int top = block / columns * BLOCK_PX;
    int fromX = Math.max(left - MARGIN_PX, 0);
    int toX = Math.min(left + BLOCK_PX + MARGIN_PX, width);
    int fromY = Math.max(top - MARGIN_PX, 0);
    int toY = Math.min(top + BLOCK_PX + MARGIN_PX, size.height());
    boolean inside =
        fromX + (dx >> 2) >= 0
            && toX + (dx >> 2) < width
            && fromY + (dy >> 2) >= 0
            && toY + (dy >> 2) < size.height();
    if (!inside && (dx != 0 || dy != 0)) {
      return;
    }
    int shift = (dy >> 2) * width + (dx >> 2);
    int right = dx & 3;
    int down = dy & 3;
    int cost =
        expected == block
            ? 0
            : SMOOTHNESS
                * Math.min(
                    Math.abs(dx - motionX[expected]) + Math.abs(dy - motionY[expected]),
                    MAX_DETOUR);
    for (int y = fromY; y < toY && cost < bestCost; y++) {
      for (int at = y * width + fromX; at < y * width + toX; at++) {
        if (sources[at] != Warped.HOLE) {
          cost +=
              Math.min(
                  Math.abs(sample(at + shift, right, down) - (warp[at] & 255)), MAX_DIFFERENCE);
        }
      }
    }
    if (cost < bestCost) {
      bestCost = cost;
      motionX[block] = dx;
      motionY[block] = dy;
    }
  }

  private int sample(int at, int right, int down) {
    if ((right | down) == 0) {
      return previous[at] & 255;
    }
    int below = at + size.width();
    int upper = (4 - right) * (previous[at] & 255) + right * (previous[at + 1] & 255);
    int lower = (4 - right) * (previous[below] & 255) + right * (previous[below + 1] & 255);
    return ((4 - down) * upper + down * lower + 8) >> 4;
  }
}
