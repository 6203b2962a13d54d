package org.ringside.server.display;

import java.util.List;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * A picture from a place on a sweep. Every other place's picture is a shift of its rows by depth.
 *
 * @param colour wider than the display's views by the same even margin on either side
 * @param depth of the same size
 * @param left the first column that a real camera sees, as {@code right} is the one after the last
 */
record KeyView(double place, Picture colour, DepthMap depth, int left, int right) {
  private static final double MARGIN_VIEWS = 2;

  /** Enough for what comes into the picture within the reach of a key view. */
  static int marginPx(Sweep sweep) {
    double mostPx =
        Math.max(
            sweep.disparityPx(1 / sweep.range().far()),
            -sweep.disparityPx(1 / sweep.range().near()));
    return 8
        * (int)
            Math.ceil(Math.min(MARGIN_VIEWS * mostPx, sweep.display().size().width() / 8.0) / 8);
  }

  /**
   * Where a place lies among key views in ascending order: the index of the one before it, and the
   * fraction of the way to the next. Beyond either end it is that end's index.
   */
  static double among(List<KeyView> keys, double place) {
    for (int next = 1; next < keys.size(); next++) {
      double from = keys.get(next - 1).place;
      if (place < keys.get(next).place) {
        return next - 1 + Math.max(0, (place - from) / (keys.get(next).place - from));
      }
    }
    return keys.size() - 1;
  }
}
