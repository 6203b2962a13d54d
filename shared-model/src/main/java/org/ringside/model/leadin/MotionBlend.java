package org.ringside.model.leadin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * The lead-in of a picture inside a group: the view's previous picture, moved to agree with the
 * warp of its parent's present one, and blended with that warp. Their errors are independent, so
 * the blend predicts better than either.
 */
public final class MotionBlend {
  private static final int BLOCK_PX = MotionSearch.BLOCK_PX;

  /** The warp's weight, in sixteenths, where the two agree and where they do not. */
  private static final int LEAST_WARP = 6;

  private static final int MOST_WARP = 13;

  /** Each so many levels of mean difference give the warp another sixteenth. */
  private static final int LEVELS_PER_WEIGHT = 3;

  private final Size size;
  private final Picture moved;

  public MotionBlend(Size size) {
    this.size = size;
    moved = new Picture(size);
  }

  /** Blocks that the map does not warp are the previous picture's. */
  public void compose(Picture previous, Warped warped, BlockMap blocks, Picture leadIn) {
    LeadIn.copy(previous, leadIn);
    moved.copyFrom(previous);
    List<Rect> changed = new ArrayList<>();
    for (int block = 0; block < blocks.count(); block++) {
      if (blocks.isWarped(block)) {
        changed.add(blocks.bounds(block));
      } else {
        markUnseen(warped, blocks.bounds(block));
      }
    }
    // Each step looks at neighbouring blocks, so it ends everywhere before the next begins.
    MotionSearch motion = new MotionSearch(previous, warped);
    changed.forEach(motion::search);
    changed.forEach(bounds -> move(previous, motion, bounds));
    changed.forEach(bounds -> blend(previous, warped, bounds, leadIn));
  }

  private void markUnseen(Warped warped, Rect bounds) {
    for (int y = bounds.top(); y < bounds.bottom(); y++) {
      Arrays.fill(
          warped.sources(),
          y * size.width() + bounds.left(),
          y * size.width() + bounds.right(),
          Warped.HOLE);
    }
  }

  /** Each sample is a mix of the motion of its four nearest blocks, which leaves no seams. */
  private void move(Picture previous, MotionSearch motion, Rect bounds) {
    for (int y = bounds.top(); y < bounds.bottom(); y++) {
      int row = Math.floorDiv(y - BLOCK_PX / 2, BLOCK_PX);
      int down = 2 * Math.floorMod(y - BLOCK_PX / 2, BLOCK_PX) + 1;
      for (int x = bounds.left(); x < bounds.right(); x++) {
        int column = Math.floorDiv(x - BLOCK_PX / 2, BLOCK_PX);
        int right = 2 * Math.floorMod(x - BLOCK_PX / 2, BLOCK_PX) + 1;
        for (int plane = 0; plane < (((x | y) & 1) == 0 ? Picture.PLANES : 1); plane++) {
          int upper =
              (16 - right) * motion.moved(previous, plane, x, y, column, row)
                  + right * motion.moved(previous, plane, x, y, column + 1, row);
          int lower =
              (16 - right) * motion.moved(previous, plane, x, y, column, row + 1)
                  + right * motion.moved(previous, plane, x, y, column + 1, row + 1);
          moved.plane(plane)[indexOf(plane, x, y)] =
              (byte) (((16 - down) * upper + down * lower + 128) >> 8);
        }
      }
    }
  }

  private void blend(Picture previous, Warped warped, Rect bounds, Picture leadIn) {
    for (int y = bounds.top(); y < bounds.bottom(); y++) {
      for (int x = bounds.left(); x < bounds.right(); x++) {
        int ifMoved = difference(moved, warped, x, y);
        int ifStill = difference(previous, warped, x, y);
        boolean hole = warped.sources()[y * size.width() + x] == Warped.HOLE;
        // What the parent cannot see is background, which stands still.
        Picture past = hole || ifStill < ifMoved ? previous : moved;
        int weight =
            hole
                ? 0
                : Math.min(
                    LEAST_WARP + Math.min(ifMoved, ifStill) / (9 * LEVELS_PER_WEIGHT), MOST_WARP);
        for (int plane = 0; plane < (((x | y) & 1) == 0 ? Picture.PLANES : 1); plane++) {
          int at = indexOf(plane, x, y);
          int mix =
              weight * (warped.picture().plane(plane)[at] & 255)
                  + (16 - weight) * (past.plane(plane)[at] & 255);
          leadIn.plane(plane)[at] = (byte) Math.max((mix + 8) >> 4, 1);
        }
      }
    }
  }

  /** Summed over the nine luma samples around a pixel. */
  private int difference(Picture past, Warped warped, int x, int y) {
    int sum = 0;
    for (int row = Math.max(y - 1, 0); row < Math.min(y + 2, size.height()); row++) {
      for (int column = Math.max(x - 1, 0); column < Math.min(x + 2, size.width()); column++) {
        int at = row * size.width() + column;
        sum +=
            warped.sources()[at] == Warped.HOLE
                ? 0
                : Math.abs((past.luma()[at] & 255) - (warped.picture().luma()[at] & 255));
      }
    }
    return sum;
  }

  private int indexOf(int plane, int x, int y) {
    return plane == 0 ? y * size.width() + x : y / 2 * (size.width() / 2) + x / 2;
  }
}
