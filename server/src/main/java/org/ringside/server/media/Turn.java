package org.ringside.server.media;

import org.ringside.model.geometry.Size;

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
