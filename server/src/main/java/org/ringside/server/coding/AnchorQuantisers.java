package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.media.NativePictures.Region;

/**
 * Codes a colour anchor finer than the pictures that lean on it. A plate's still blocks are copied
 * by every picture until the next plate, so they are worth the most.
 */
final class AnchorQuantisers {
  /** What x264 gives an I picture. */
  static final int ANCHOR_STEPS = 3;

  private static final int PLATE_STEPS = 12;

  /** Finer than this, a plate would spend its bytes on the sensor's noise. */
  private static final int FINEST_PLATE_QP = 16;

  /** A block is still if it differs less than this, on average, from an earlier picture. */
  private static final int STILL_LEVELS = 5;

  private final BlockMap grid;
  private final Size size;
  private final byte[] earlierLuma;
  private final boolean[] moved;
  private boolean hasEarlier;

  AnchorQuantisers(Size size) {
    this.size = size;
    grid = new BlockMap(size);
    earlierLuma = new byte[size.area()];
    moved = new boolean[grid.count()];
  }

  /** Notes which blocks of a new anchor have moved since the one before. */
  void observe(Picture anchor) {
    for (int block = 0; hasEarlier && block < moved.length; block++) {
      Rect bounds = grid.bounds(block);
      int excess = 0;
      for (int y = bounds.top(); y < bounds.bottom(); y += 2) {
        for (int at = y * size.width() + bounds.left();
            at < y * size.width() + bounds.right();
            at++) {
          excess += Math.abs((anchor.luma()[at] & 255) - (earlierLuma[at] & 255)) - STILL_LEVELS;
        }
      }
      moved[block] = excess > 0;
    }
    System.arraycopy(anchor.luma(), 0, earlierLuma, 0, earlierLuma.length);
    hasEarlier = true;
  }

  /** What makes it forget the anchors that it observes from now on. */
  Runnable bookmark() {
    byte[] luma = earlierLuma.clone();
    boolean had = hasEarlier;
    return () -> {
      System.arraycopy(luma, 0, earlierLuma, 0, luma.length);
      hasEarlier = had;
    };
  }

  /** For a group whose P pictures have {@code qp}, which may lie past the coarsest. */
  List<Region> regions(int qp, boolean plate) {
    int anchorQp = Math.min(qp - ANCHOR_STEPS, CodingSettings.MAX_QP);
    int stillQp =
        plate ? Math.min(anchorQp, Math.max(qp - PLATE_STEPS, FINEST_PLATE_QP)) : anchorQp;
    List<Region> regions = new ArrayList<>();
    for (int block = 0; stillQp < anchorQp && block < moved.length; block++) {
      if (moved[block]) {
        regions.add(new Region(grid.bounds(block), anchorQp));
      }
    }
    regions.add(new Region(Rect.covering(size), stillQp));
    return regions;
  }
}
