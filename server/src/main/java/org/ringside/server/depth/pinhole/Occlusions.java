package org.ringside.server.depth.pinhole;

import org.ringside.server.depth.pixels.Holes;
import org.ringside.server.depth.pixels.PackedPicture;

/**
 * Fills what no neighbour confirmed, along the direction of parallax. Most of it is the farther
 * side, hidden from the neighbour by the nearer; but the nearer side's own flank is hidden too, and
 * is known by its colour. What this leaves at 0 is for {@link Holes}.
 */
final class Occlusions {
  /** A side's colour is taken this far from the hole, clear of mixed pixels. */
  private static final int INSET_PX = 3;

  private static final int LEAST_CONTRAST = 70 * PackedPicture.LEVEL;
  private static final int FLANK_TOLERANCE = 15 * PackedPicture.LEVEL;

  private final long[] colours;
  private final float[] checked;
  private final float[] backdrop;
  private final float[] filled;
  private final float step;
  private final int stride;
  private final int lineStride;
  private final int length;

  Occlusions(PinholeView view, long[] colours, float[] checked, float[] backdrop, float[] filled) {
    this.colours = colours;
    this.checked = checked;
    this.backdrop = backdrop;
    this.filled = filled;
    step = view.step();
    boolean alongRows = view.parallaxIsAlongRows();
    stride = alongRows ? 1 : view.width();
    lineStride = alongRows ? view.width() : 1;
    length = alongRows ? view.width() : view.height();
  }

  void fillLine(int line) {
    int start = line * lineStride;
    int from = 0;
    for (int i = 0; i <= length; i++) {
      float depth = i < length ? checked[start + i * stride] : 1;
      if (depth > 0) {
        if (from < i) {
          fillRun(start, from, i);
        }
        from = i + 1;
      }
      if (i < length) {
        filled[start + i * stride] = depth;
      }
    }
  }

  private void fillRun(int start, int from, int to) {
    int before = start + (from - 1) * stride;
    int after = start + to * stride;
    boolean onBackdrop = (from > 0 && isOnBackdrop(before)) || (to < length && isOnBackdrop(after));
    float depthBefore = from > 0 ? checked[before] : 0;
    float depthAfter = to < length ? checked[after] : 0;
    boolean jump =
        depthBefore > 0 && depthAfter > 0 && Math.abs(depthBefore - depthAfter) > 2 * step;
    for (int at = before + stride; at < after && (onBackdrop || jump); at += stride) {
      filled[at] = onBackdrop ? backdrop[at] : Math.min(depthBefore, depthAfter);
    }
    if (jump) {
      long colourBefore = colours[start + Math.max(0, from - INSET_PX) * stride];
      long colourAfter = colours[start + Math.min(length - 1, to - 1 + INSET_PX) * stride];
      if (depthBefore > depthAfter) {
        extendFlank(before, after, stride, colourBefore, colourAfter);
      } else {
        extendFlank(after, before, -stride, colourAfter, colourBefore);
      }
    }
  }

  private boolean isOnBackdrop(int pixel) {
    return Math.abs(checked[pixel] - backdrop[pixel]) < step;
  }

  private void extendFlank(int near, int far, int direction, long nearColour, long farColour) {
    int contrast = PackedPicture.distance(nearColour, farColour);
    int tolerance = contrast < LEAST_CONTRAST ? 0 : FLANK_TOLERANCE;
    for (int at = near + direction;
        at != far && PackedPicture.distance(colours[at], nearColour) < tolerance;
        at += direction) {
      filled[at] = checked[near];
    }
  }
}
