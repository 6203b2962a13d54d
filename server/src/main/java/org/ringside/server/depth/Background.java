package org.ringside.server.depth;

import org.ringside.model.geometry.Size;

/** What a fixed camera sees where nothing moves: its colours, and its depth at two sizes. */
final class Background {
  /** At the matching size. */
  final long[] colours;

  final float[] depth;
  final short[] labels;

  /** At the picture's size. */
  final float[] fullDepth;

  /** For each tile, whether its depth is still the rough one found while it moved. */
  final boolean[] rough;

  private final StereoView view;
  private final PackedPicture picture;
  private final Size fullSize;

  Background(StereoView view, PackedPicture picture, Size fullSize, int tiles) {
    this.view = view;
    this.picture = picture;
    this.fullSize = fullSize;
    colours = new long[view.camera().size().area()];
    depth = new float[colours.length];
    labels = new short[colours.length];
    fullDepth = new float[fullSize.area()];
    rough = new boolean[tiles];
  }

  /** Takes a span of the present picture, and the full-size depth under it, for background. */
  void absorb(float[] shown, int y, int from, int to) {
    int shrink = picture.shrink;
    copyUnder(shown, fullDepth, y, from, to);
    int middleRow = Math.min(y * shrink + shrink / 2, fullSize.height() - 1) * fullSize.width();
    for (int x = from; x < to; x++) {
      int pixel = y * picture.width + x;
      colours[pixel] = picture.pixels[pixel];
      depth[pixel] = fullDepth[middleRow + Math.min(x * shrink + shrink / 2, fullSize.width() - 1)];
      long label = Math.round(view.sweep().label(depth[pixel]));
      labels[pixel] = (short) Math.max(0, Math.min(view.sweep().used() - 1, label));
    }
  }

  /** Puts the background's depth back under a span. */
  void restore(float[] shown, int y, int from, int to) {
    copyUnder(fullDepth, shown, y, from, to);
  }

  private void copyUnder(float[] source, float[] target, int y, int from, int to) {
    forEachRowUnder(
        y,
        from,
        to,
        (row, left, right) ->
            System.arraycopy(
                source,
                row * fullSize.width() + left,
                target,
                row * fullSize.width() + left,
                right - left));
  }

  /** Visits the full-size pixels under a span of the matching size. */
  void forEachRowUnder(int y, int from, int to, Region.Span action) {
    int shrink = picture.shrink;
    for (int row = y * shrink; row < Math.min((y + 1) * shrink, fullSize.height()); row++) {
      action.accept(row, from * shrink, Math.min(to * shrink, fullSize.width()));
    }
  }
}
