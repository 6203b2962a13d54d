package org.ringside.server.depth.sphere;

import org.ringside.model.geometry.Intrinsics;

/**
 * The same neighbourhood on the sphere for every pixel of an equirectangular picture: it spreads
 * towards the poles, and reaches over them and over the seam.
 */
final class Taps {
  final int count;
  private final Globe globe;

  /** By row and tap: where the tap's row starts, and how many columns to the right it lies. */
  private final int[][] rowStarts;

  private final int[][] shifts;

  /** Offsets are to the right and down, in pixels of the equator. Each comes with its opposite. */
  Taps(Globe globe, int[][] offsets) {
    this.globe = globe;
    count = 2 * offsets.length;
    rowStarts = new int[globe.height][count];
    shifts = new int[globe.height][count];
    Intrinsics k = globe.camera.intrinsics();
    for (int y = 0; y < globe.height; y++) {
      for (int tap = 0; tap < count; tap++) {
        int sign = 1 - 2 * (tap % 2);
        float right = (float) (sign * offsets[tap / 2][0] / k.fx());
        float down = (float) (sign * offsets[tap / 2][1] / k.fy());
        float ahead = globe.cosDip[y] - down * globe.sinDip[y];
        float below = globe.sinDip[y] + down * globe.cosDip[y];
        double dip = Globe.atan2(below, (float) Math.sqrt(right * right + ahead * ahead));
        long row = Math.round(k.oy() + k.fy() * dip);
        rowStarts[y][tap] = (int) Math.max(0, Math.min(globe.height - 1, row)) * globe.width;
        shifts[y][tap] = (int) Math.round(k.fx() * Globe.atan2(right, ahead));
      }
    }
  }

  /** Taps 2i and 2i + 1 lie opposite. Beyond a partial picture's edge it is the nearest pixel. */
  int at(int x, int y, int tap) {
    int column = x + shifts[y][tap];
    if (column < 0 || column >= globe.width) {
      column = globe.wraps ? Math.floorMod(column, globe.width) : column < 0 ? 0 : globe.width - 1;
    }
    return rowStarts[y][tap] + column;
  }
}
