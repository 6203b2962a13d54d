package org.ringside.server.depth;

import java.util.Arrays;
import org.ringside.model.geometry.Size;

/** A part of a picture, in square tiles. */
final class Region {
  static final int TILE = 4;

  /** Takes the pixels {@code from <= x < to} of row y. */
  interface Span {
    void accept(int y, int from, int to);
  }

  final Size size;
  final int columns;
  final int rows;
  final boolean[] tiles;

  /** An empty region. */
  Region(Size size) {
    this.size = size;
    columns = (size.width() + TILE - 1) / TILE;
    rows = (size.height() + TILE - 1) / TILE;
    tiles = new boolean[columns * rows];
  }

  static Region whole(Size size) {
    Region region = new Region(size);
    Arrays.fill(region.tiles, true);
    return region;
  }

  boolean contains(int x, int y) {
    return y >= 0 && y < size.height() && tiles[y / TILE * columns + x / TILE];
  }

  void forEachSpan(Span action) {
    for (int y = 0; y < size.height(); y++) {
      forEachSpan(y, action);
    }
  }

  void forEachSpan(int y, Span action) {
    int row = y / TILE * columns;
    int column = 0;
    while (column < columns) {
      int start = column;
      while (column < columns && tiles[row + column]) {
        column++;
      }
      if (column > start) {
        action.accept(y, start * TILE, Math.min(column * TILE, size.width()));
      }
      column++;
    }
  }
}
