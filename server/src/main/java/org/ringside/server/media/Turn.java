package org.ringside.server.media;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;

/** A clockwise rotation of a picture. */
public enum Turn {
  NONE,
  QUARTER,
  HALF,
  THREE_QUARTERS;

  /** The size after this turn, and equally the size before it. */
  public Size of(Size size) {
    return this == QUARTER || this == THREE_QUARTERS ? new Size(size.height(), size.width()) : size;
  }

  /** What column x of the turned picture adds to an index into the packed, stored one. */
  int columnOffset(int x, Size stored) {
    return switch (this) {
      case NONE -> x;
      case QUARTER -> (stored.height() - 1 - x) * stored.width();
      case HALF -> stored.width() - 1 - x;
      case THREE_QUARTERS -> x * stored.width();
    };
  }

  /** What row y of the turned picture adds to that index. */
  int rowOffset(int y, Size stored) {
    return switch (this) {
      case NONE -> y * stored.width();
      case QUARTER -> y;
      case HALF -> (stored.height() - 1 - y) * stored.width();
      case THREE_QUARTERS -> stored.width() - 1 - y;
    };
  }

  /** Turns a map and brings it to the target's size, each value from the nearest one. */
  public void resample(DepthMap stored, DepthMap target) {
    Size from = of(stored.size());
    Size to = target.size();
    int[] columns = new int[to.width()];
    Arrays.setAll(
        columns,
        x -> columnOffset(DepthConverter.nearest(x, to.width(), from.width()), stored.size()));
    for (int y = 0; y < to.height(); y++) {
      int row = rowOffset(DepthConverter.nearest(y, to.height(), from.height()), stored.size());
      for (int x = 0; x < columns.length; x++) {
        target.inverseDepth()[y * columns.length + x] = stored.inverseDepth()[row + columns[x]];
      }
    }
  }

  void apply(byte[] source, Size stored, byte[] target) {
    Size turned = of(stored);
    int step = columnOffset(1, stored) - columnOffset(0, stored);
    for (int y = 0; y < turned.height(); y++) {
      int first = rowOffset(y, stored) + columnOffset(0, stored);
      for (int x = 0; x < turned.width(); x++) {
        target[y * turned.width() + x] = source[first + x * step];
      }
    }
  }
}
