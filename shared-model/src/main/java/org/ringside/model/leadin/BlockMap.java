package org.ringside.model.leadin;

import java.util.BitSet;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;

/** Which macroblocks of a lead-in come from the warp; the others come from the plate. */
public final class BlockMap {
  public static final int BLOCK_PX = 16;

  private final Size size;
  private final int columns;
  private final int count;
  private final BitSet warped = new BitSet();

  /** A map for a picture of this size, with no block warped. */
  public BlockMap(Size size) {
    this.size = size;
    columns = (size.width() + BLOCK_PX - 1) / BLOCK_PX;
    count = columns * ((size.height() + BLOCK_PX - 1) / BLOCK_PX);
  }

  public static BlockMap allWarped(Size size) {
    BlockMap map = new BlockMap(size);
    map.warped.set(0, map.count);
    return map;
  }

  /** The number of blocks, which are numbered by rows. */
  public int count() {
    return count;
  }

  public int warpedCount() {
    return warped.cardinality();
  }

  public boolean isWarped(int block) {
    return warped.get(block);
  }

  public void setWarped(int block, boolean isWarped) {
    warped.set(block, isWarped);
  }

  /** A block's luma samples; blocks at the right and the bottom may be cut. */
  public Rect bounds(int block) {
    int left = block % columns * BLOCK_PX;
    int top = block / columns * BLOCK_PX;
    return new Rect(
        left,
        top,
        Math.min(left + BLOCK_PX, size.width()),
        Math.min(top + BLOCK_PX, size.height()));
  }
}
