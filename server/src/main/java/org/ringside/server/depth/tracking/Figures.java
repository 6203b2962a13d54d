package org.ringside.server.depth.tracking;

import java.util.function.IntUnaryOperator;
import org.ringside.model.geometry.Size;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** What differs from a view's background, and its depth, at the matching size. */
final class Figures {
  /** How far an outline is followed between two matches. */
  private static final int CARRY_PX = 8;

  /** Parallax from the background's within which a pixel of the same colour is background, ... */
  private static final float UNCHANGED_PX = 1.2f;

  /** ... and one of another colour is the background in shadow or in another light. */
  private static final float RELIT_PX = 0.3f;

  /** A still pixel keeps its depth unless a match moves it by this much parallax. */
  private static final float HELD_PX = 0.75f;

  final Region region;

  /** Outside the region, the background's. */
  final float[] depth;

  /** The background's label where the last match saw its colour, and otherwise negative. */
  final short[] expected;

  private final PackedPicture picture;
  private final Background background;
  private final Noise noise;
  private final float step;

  /** The region at the last match, and the depth that it gave. */
  private final Region matched;

  private final float[] held;

  Figures(MatchedView view, PackedPicture picture, Background background, Noise noise) {
    this.picture = picture;
    this.background = background;
    this.noise = noise;
    step = view.step();
    Size size = view.camera().size();
    region = new Region(size);
    matched = new Region(size);
    depth = new float[size.area()];
    expected = new short[size.area()];
    held = new float[size.area()];
  }

  /** Finds the region in the present picture. */
  void find() {
    for (int y = 0; y < picture.height; y++) {
      for (int x = 0; x < picture.width; x += Long.SIZE) {
        int first = y * picture.width + x;
        long bits = 0;
        for (int i = Math.min(Long.SIZE, picture.width - x) - 1; i >= 0; i--) {
          bits = (bits << 1) | differs(first + i);
        }
        region.setWord(x, y, bits);
      }
    }
    region.dropSpecks();
    // Closes the gaps where a figure happens to have the colour behind it, and leaves a margin.
    region.grow(2);
    region.shrink();
  }

  private long differs(int pixel) {
    return noise.exceeded(picture.pixels[pixel], background.small.pixels[pixel]);
  }

  void expectBackground(int y, int from, int to) {
    for (int pixel = y * picture.width + from; pixel < y * picture.width + to; pixel++) {
      expected[pixel] = (short) (background.labels[pixel] | -differs(pixel));
    }
  }

  /** Completes a span that lies between two of the {@code matchedRows}. */
  void interpolate(float[] found, Region matchedRows, int y, int from, int to) {
    if (y % matchedRows.rowStep() == 0) {
      return;
    }
    long[] colours = picture.pixels;
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      int above = matchedRows.contains(x, y - 1) ? pixel - picture.width : -1;
      int below = matchedRows.contains(x, y + 1) ? pixel + picture.width : above;
      if (below < 0) {
        found[pixel] = background.depth[pixel];
      } else if (above < 0) {
        found[pixel] = found[below];
      } else if (Math.abs(found[above] - found[below]) < 2 * step) {
        found[pixel] = (found[above] + found[below]) / 2;
      } else {
        boolean likeAbove =
            PackedPicture.distance(colours[pixel], colours[above])
                < PackedPicture.distance(colours[pixel], colours[below]);
        found[pixel] = found[likeAbove ? above : below];
      }
    }
  }

  /** Takes a match, but keeps a depth that is already known where the new one says the same. */
  void take(float[] found, IntUnaryOperator stillMask) {
    matched.copyFrom(region);
    region.forEachSpan(
        (y, from, to) -> take(found, stillMask, y * picture.width + from, y * picture.width + to));
  }

  private void take(float[] found, IntUnaryOperator stillMask, int from, int to) {
    for (int pixel = from; pixel < to; pixel++) {
      float fresh = found[pixel];
      float behind = background.depth[pixel];
      float same = Masks.choose(expected[pixel] >> 31, RELIT_PX, UNCHANGED_PX) * step;
      int holds =
          stillMask.applyAsInt(pixel) & Masks.below(Math.abs(fresh - held[pixel]), HELD_PX * step);
      depth[pixel] =
          Masks.choose(
              Masks.below(Math.abs(fresh - behind), same),
              behind,
              Masks.choose(holds, held[pixel], fresh));
      held[pixel] = depth[pixel];
    }
  }

  /**
   * Gives a span depth without matching. Depth changes far more slowly than outlines do, so each
   * pixel takes what was last found at it or near it.
   */
  void carry(int y, int from, int to) {
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      if (differs(pixel) != 0) {
        depth[pixel] = wasFigure(x, y) ? held[pixel] : nearestHeld(x, y);
      } else if (matched.contains(x, y)
          && x >= from + 2
          && x < to - 2
          && region.contains(x, y - 1)
          && region.contains(x, y + 1)) {
        depth[pixel] = held[pixel];
      }
    }
  }

  private boolean wasFigure(int x, int y) {
    return matched.contains(x, y) && expected[y * picture.width + x] < 0;
  }

  /** The depth of the nearest figure along the row or the column, or else the background's. */
  private float nearestHeld(int x, int y) {
    float behind = background.depth[y * picture.width + x];
    for (int reach = 1; reach <= CARRY_PX; reach++) {
      for (int side = 0; side < 4; side++) {
        int column = x + (side == 0 ? -reach : side == 1 ? reach : 0);
        int row = y + (side == 2 ? -reach : side == 3 ? reach : 0);
        if (column >= 0
            && column < picture.width
            && row >= 0
            && row < picture.height
            && wasFigure(column, row)) {
          int at = row * picture.width + column;
          return held[at] > background.depth[at] ? held[at] : behind;
        }
      }
    }
    return behind;
  }
}
