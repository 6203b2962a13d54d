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
    return y >= 0 && y < size.height() && tiles[tileAt(x, y)];
  }

  int tileAt(int x, int y) {
    return y / TILE * columns + x / TILE;
  }

  double share() {
    int count = 0;
    for (boolean tile : tiles) {
      count += tile ? 1 : 0;
    }
    return (double) count / tiles.length;
  }

  /** Becomes {@code other} with one more tile all round. */
  void setToWidened(Region other) {
    Arrays.fill(tiles, false);
    for (int tile = 0; tile < tiles.length; tile++) {
      if (other.tiles[tile]) {
        int left = Math.max(0, tile % columns - 1);
        int right = Math.min(columns, tile % columns + 2);
        for (int row = Math.max(0, tile / columns - 1);
            row < Math.min(rows, tile / columns + 2);
            row++) {
          Arrays.fill(tiles, row * columns + left, row * columns + right, true);
        }
      }
    }
  }

  /** Visits any tile of the grid, in the region or not. */
  void forEachRowOfTile(int tile, Span action) {
    int left = tile % columns * TILE;
    int top = tile / columns * TILE;
    for (int y = top; y < Math.min(top + TILE, size.height()); y++) {
      action.accept(y, left, Math.min(left + TILE, size.width()));
    }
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
