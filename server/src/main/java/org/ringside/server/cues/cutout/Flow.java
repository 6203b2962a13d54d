package org.ringside.server.cues.cutout;

import org.ringside.model.geometry.Size;

/** Where each block of one picture lies in another, to the pixel, found from coarse to fine. */
public final class Flow {
  /** Blocks are twice this wide, so they overlap. */
  public static final int SPACING_PX = 4;

  private static final int SMALLEST_SIDE_PX = 24;
  private static final int COARSEST_REACH_PX = 4;

  /** Keeps a block with no texture beside its guess. */
  private static final int COST_PER_PIXEL_MOVED = 12;

  private final Colours from;
  private final Colours to;
  private final Size grid;
  private final int[] acrossPx;
  private final int[] downPx;
  private int guessAcross;
  private int guessDown;
  private int leastCost;

  /** The pictures are of one size. */
  public Flow(Colours from, Colours to) {
    this.from = from;
    this.to = to;
    Size size = from.size();
    grid = new Size((size.width() - 1) / SPACING_PX + 1, (size.height() - 1) / SPACING_PX + 1);
    acrossPx = new int[grid.area()];
    downPx = new int[grid.area()];
    if (Math.min(size.width(), size.height()) < 2 * SMALLEST_SIDE_PX) {
      for (int block = 0; block < grid.area(); block++) {
        begin(block, 0, 0);
        search(block, COARSEST_REACH_PX);
      }
    } else {
      refine(new Flow(from.halved(), to.halved()));
    }
  }

  private void refine(Flow coarse) {
    for (int block = 0; block < grid.area(); block++) {
      int x = block % grid.width() * SPACING_PX;
      int y = block / grid.width() * SPACING_PX;
      int parent = coarse.blockAt(x / 2, y / 2);
      begin(block, 2 * coarse.acrossPx[parent], 2 * coarse.downPx[parent]);
      consider(block, 0, 0);
      for (int step = 0; step < 8; step += 2) {
        int stepX = MaxFlow.STEP_X[step] * SPACING_PX;
        int stepY = MaxFlow.STEP_Y[step] * SPACING_PX;
        int aunt = coarse.blockAt(x / 2 + 2 * stepX, y / 2 + 2 * stepY);
        consider(block, 2 * coarse.acrossPx[aunt], 2 * coarse.downPx[aunt]);
        int neighbour = blockAt(x + stepX, y + stepY);
        if (neighbour < block) {
          consider(block, acrossPx[neighbour], downPx[neighbour]);
        }
      }
      search(block, 1);
    }
  }

  /** The block around a pixel, or the nearest one. */
  public int blockAt(int x, int y) {
    return Math.min(Math.max(y, 0) / SPACING_PX, grid.height() - 1) * grid.width()
        + Math.min(Math.max(x, 0) / SPACING_PX, grid.width() - 1);
  }

  public int acrossPx(int block) {
    return acrossPx[block];
  }

  public int downPx(int block) {
    return downPx[block];
  }

  private void begin(int block, int across, int down) {
    guessAcross = across;
    guessDown = down;
    acrossPx[block] = across;
    downPx[block] = down;
    leastCost = Integer.MAX_VALUE;
    leastCost = cost(block, across, down);
  }

  private void search(int block, int reachPx) {
    int across = acrossPx[block];
    int down = downPx[block];
    for (int y = down - reachPx; y <= down + reachPx; y++) {
      for (int x = across - reachPx; x <= across + reachPx; x++) {
        consider(block, x, y);
      }
    }
  }

  private void consider(int block, int across, int down) {
    int cost =
        across == acrossPx[block] && down == downPx[block] ? leastCost : cost(block, across, down);
    if (cost < leastCost) {
      leastCost = cost;
      acrossPx[block] = across;
      downPx[block] = down;
    }
  }

  /** Gives up once it is no better than the best. */
  private int cost(int block, int across, int down) {
    int left = block % grid.width() * SPACING_PX - SPACING_PX / 2;
    int top = block / grid.width() * SPACING_PX - SPACING_PX / 2;
    int moved = Math.abs(across - guessAcross) + Math.abs(down - guessDown);
    int sum = COST_PER_PIXEL_MOVED * Math.min(moved, 2 * SPACING_PX);
    for (int y = top; y < top + 2 * SPACING_PX && sum < leastCost; y++) {
      for (int x = left + (y & 1); x < left + 2 * SPACING_PX; x += 2) {
        sum += Colours.distance(from.at(x, y), to.at(x + across, y + down));
      }
    }
    return sum;
  }
}
