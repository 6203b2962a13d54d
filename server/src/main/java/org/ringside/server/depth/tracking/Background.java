package org.ringside.server.depth.tracking;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** What a fixed camera sees where nothing is in the way: a picture and its depth, at two sizes. */
final class Background {
  /** How far {@link #eraseAround} reaches. */
  static final int ERASED_PX = 2;

  /** Each row's colours are freshened once in this many instants. */
  private static final int ROUND = 12;

  /** Around a change, some pixels happen to keep their colour though not their depth. */
  private static final int DOUBTFUL_MARGIN_PX = 5;

  final Picture picture;
  final float[] fullDepth;

  /** At the matching size. */
  final PackedPicture small;

  final float[] depth;
  final short[] labels;

  private final MatchedView view;

  /** Where depth is only the rough one found in passing, and where better is on its way. */
  private final Region rough;

  private final Region awaited;
  private int turn;

  Background(MatchedView view, Size fullSize, int shrink) {
    this.view = view;
    picture = new Picture(fullSize);
    fullDepth = new float[fullSize.area()];
    small = new PackedPicture(fullSize, shrink);
    depth = new float[view.camera().size().area()];
    labels = new short[depth.length];
    rough = Region.whole(view.camera().size());
    awaited = new Region(view.camera().size());
  }

  void start(Picture first) {
    picture.copyFrom(first);
    small.read(first);
  }

  /** Asks for the whole depth to be refined once more. */
  void markAllRough() {
    rough.fill();
  }

  /** Averages a few rows of the present picture in, outside {@code figures}, to wear noise away. */
  void freshen(Picture now, Region figures) {
    for (int y = turn++ % ROUND; y < small.height; y += ROUND) {
      figures.forEachGap(y, (row, from, to) -> mix(now, row, from, to, 1));
      small.readRow(picture, y);
    }
  }

  /** Takes one pixel of the matching size, and those under it, from the present picture. */
  void takeColour(Picture now, long smallColour, int x, int y) {
    mix(now, y, x, x + 1, 2);
    small.pixels[y * small.width + x] = smallColour;
  }

  private void mix(Picture now, int y, int from, int to, int halves) {
    int shrink = small.shrink;
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int halving = plane == 0 ? 0 : 1;
      Size size = picture.planeSize(plane);
      byte[] kept = picture.plane(plane);
      byte[] fresh = now.plane(plane);
      int bottom = Math.min(size.height(), ((y + 1) * shrink + halving) >> halving);
      int right = Math.min(size.width(), (to * shrink + halving) >> halving);
      for (int row = (y * shrink) >> halving; row < bottom; row++) {
        for (int at = row * size.width() + ((from * shrink) >> halving);
            at < row * size.width() + right;
            at++) {
          int old = kept[at] & 255;
          kept[at] = (byte) (old + ((fresh[at] & 255) - old) * halves / 2);
        }
      }
    }
  }

  /** Takes the rough depth that is shown under one pixel of the matching size. */
  void takeDepth(float[] shown, int x, int y) {
    rough.add(x, y);
    awaited.remove(x, y);
    copyUnder(shown, fullDepth, y, x, x + 1);
    shrinkDepth(x, y);
  }

  /**
   * A surface of the background has gone from a pixel, and shows {@code behind}. This removes it
   * nearby too, where it happened to have the colour of what it hid.
   */
  void eraseAround(int x, int y, float behind, float tolerance) {
    Size size = picture.size();
    int shrink = small.shrink;
    float gone = depth[y * small.width + x];
    for (int row = Math.max(0, y - ERASED_PX);
        row <= Math.min(small.height - 1, y + ERASED_PX);
        row++) {
      for (int column = Math.max(0, x - ERASED_PX);
          column <= Math.min(small.width - 1, x + ERASED_PX);
          column++) {
        boolean erased = false;
        for (int fullY = row * shrink;
            fullY < Math.min((row + 1) * shrink, size.height());
            fullY++) {
          for (int fullX = column * shrink;
              fullX < Math.min((column + 1) * shrink, size.width());
              fullX++) {
            if (Math.abs(fullDepth[fullY * size.width() + fullX] - gone) < tolerance) {
              fullDepth[fullY * size.width() + fullX] = behind;
              erased = true;
            }
          }
        }
        if (erased) {
          rough.add(column, row);
          shrinkDepth(column, row);
        }
      }
    }
  }

  /** Puts the background's depth back under a span of the matching size. */
  void restore(float[] shown, int y, int from, int to) {
    copyUnder(fullDepth, shown, y, from, to);
  }

  double roughShare() {
    return rough.share();
  }

  /** Notes that the picture, as it is now, was handed in for refining. */
  void markBeingRefined() {
    awaited.copyFrom(rough);
    awaited.grow(DOUBTFUL_MARGIN_PX);
    rough.clear();
  }

  /** Takes a row of better depth where it was waited for and differs by {@code leastChange}. */
  void refineRow(float[] better, float leastChange, int y) {
    awaited.forEachSpan(y, (row, from, to) -> refine(better, leastChange, row, from, to));
  }

  private void refine(float[] better, float leastChange, int y, int from, int to) {
    Size size = picture.size();
    int shrink = small.shrink;
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, size.height()); row++) {
      int end = row * size.width() + Math.min(to * shrink, size.width());
      for (int at = row * size.width() + from * shrink; at < end; at++) {
        fullDepth[at] =
            Math.abs(better[at] - fullDepth[at]) < leastChange ? fullDepth[at] : better[at];
      }
    }
    for (int x = from; x < to; x++) {
      shrinkDepth(x, y);
    }
  }

  private void shrinkDepth(int x, int y) {
    Size size = picture.size();
    int shrink = small.shrink;
    int row = Math.min(y * shrink + shrink / 2, size.height() - 1);
    int pixel = y * small.width + x;
    depth[pixel] =
        fullDepth[row * size.width() + Math.min(x * shrink + shrink / 2, size.width() - 1)];
    labels[pixel] = view.nearestLabel(depth[pixel]);
  }

  private void copyUnder(float[] source, float[] target, int y, int from, int to) {
    Size size = picture.size();
    int shrink = small.shrink;
    int count = Math.min(to * shrink, size.width()) - from * shrink;
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, size.height()); row++) {
      int at = row * size.width() + from * shrink;
      System.arraycopy(source, at, target, at, count);
    }
  }
}
