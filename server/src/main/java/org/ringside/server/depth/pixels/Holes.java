package org.ringside.server.depth.pixels;

import java.util.Arrays;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.common.DepthHoles;

/**
 * Fills unknown depth, which is 0. A hole between two depths is nearly always the shadow of the
 * nearer surface on the farther, so it gets the farther; a hole within one surface is bridged.
 */
public final class Holes {
  /** Depths this close, as a ratio, are taken for one surface. */
  private static final float SAME_SURFACE = 1.04f;

  private Holes() {}

  public static void fillGiven(DepthMap given, DepthRange range) {
    fill(given.inverseDepth(), given.size(), true, (float) (1 / range.far()));
  }

  /** Fills along rows or along columns; a map with nothing in it gets {@code fallback}. */
  public static void fill(float[] depth, Size size, boolean alongRows, float fallback) {
    if (fillLines(depth, size, alongRows) || fillLines(depth, size, !alongRows)) {
      return;
    }
    Arrays.fill(depth, fallback);
  }

  /** Whether every line had something to fill from. */
  private static boolean fillLines(float[] depth, Size size, boolean alongRows) {
    boolean complete = true;
    for (int line = 0; line < (alongRows ? size.height() : size.width()); line++) {
      complete &=
          alongRows
              ? fillLine(depth, line * size.width(), 1, size.width())
              : fillLine(depth, line, size.width(), size.height());
    }
    return complete;
  }

  private static boolean fillLine(float[] depth, int start, int stride, int length) {
    int end = start + length * stride;
    int at = stride == 1 ? DepthHoles.next(depth, start, end) : start;
    while (at < end) {
      if (depth[at] > 0) {
        at += stride;
        continue;
      }
      int first = at;
      while (at < end && !(depth[at] > 0)) {
        at += stride;
      }
      if (first == start && at == end) {
        return false;
      }
      float before = depth[first > start ? first - stride : at];
      float after = at < end ? depth[at] : before;
      float farther = Math.min(before, after);
      boolean bridge = Math.max(before, after) < SAME_SURFACE * farther;
      float slope = bridge ? (after - before) * stride / (at - first + stride) : 0;
      float value = bridge ? before : farther;
      for (int i = first; i < at; i += stride) {
        value += slope;
        depth[i] = value;
      }
    }
    return true;
  }
}
