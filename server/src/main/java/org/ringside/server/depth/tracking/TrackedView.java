package org.ringside.server.depth.tracking;

import java.util.function.IntFunction;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;
import org.ringside.server.depth.pixels.Upsampler;

/**
 * One camera's depth through time. Only what differs from the background is matched, at reduced
 * size; wherever the background shows, its stored depth does, bit for bit.
 */
final class TrackedView {
  /** How much less the background's label costs at a pixel that has the background's colour. */
  private static final int BACKGROUND_FAVOUR = 40;

  final MatchedView view;
  final DepthMap shown;
  final Background background;

  private final PackedPicture picture;
  private final Noise noise = new Noise();
  private final Figures figures;
  private final Settling settling;
  private final FigurePainter painter;
  private final Region matchedRows;
  private final float[] found;

  /** Follows whatever is read into {@code picture}. */
  TrackedView(MatchedView view, PackedPicture picture, Size fullSize) {
    this.view = view;
    this.picture = picture;
    shown = new DepthMap(fullSize);
    background = new Background(view, fullSize, picture.shrink);
    figures = new Figures(view, picture, background, noise);
    settling = new Settling(view, picture, figures, background, noise);
    painter = new FigurePainter(view, picture, figures, background, noise, shown.inverseDepth());
    matchedRows = new Region(view.camera().size());
    found = new float[view.camera().size().area()];
  }

  /** Shows a rough depth of the whole picture, with no background to go by. */
  void sketch(MatchedRig<?> rig, IntFunction<PackedPicture> pictures, Picture full) {
    Region whole = Region.whole(view.camera().size());
    rig.match(Steps.AT_ONCE, view.index(), pictures, whole, ViewMatcher.NO_EXPECTATIONS, 0, found);
    whole.forEachSpan(new Upsampler(picture, found, view.step(), full, shown.inverseDepth())::fill);
  }

  /** Finds the figures of the present picture. {@link #match} or {@link #retrace} must follow. */
  void findFigures() {
    figures.region.forEachSpan(this::restore);
    figures.find();
  }

  /** Matches every {@code rowStep}-th row of them, so many instants after the last match. */
  void match(
      MatchedRig<?> rig,
      IntFunction<PackedPicture> pictures,
      Picture full,
      int rowStep,
      int instants) {
    figures.region.forEachSpan(figures::expectBackground);
    settling.observe(instants);
    matchedRows.copyRowsOf(figures.region, rowStep);
    rig.match(
        Steps.AT_ONCE,
        view.index(),
        pictures,
        matchedRows,
        figures.expected,
        BACKGROUND_FAVOUR,
        found);

    figures.region.forEachSpan(
        (y, from, to) -> figures.interpolate(found, matchedRows, y, from, to));
    figures.take(found, settling::stillMask);
    painter.paint(full);
    settling.settle(full, shown.inverseDepth()).forEachSpan(this::restore);
    background.freshen(full, figures.region);
    noise.observe(picture);
  }

  /** Gives them depth without matching. */
  void retrace(Picture full) {
    figures.region.forEachSpan(figures::carry);
    painter.paint(full);
  }

  /** The share of the picture that differs from the background. */
  double figureShare() {
    return figures.region.share();
  }

  /** Takes a row, at the matching size, of better depth for the background. */
  void refineRow(float[] better, float leastChange, int y) {
    background.refineRow(better, leastChange, y);
    figures.region.forEachGap(y, this::restore);
  }

  private void restore(int y, int from, int to) {
    background.restore(shown.inverseDepth(), y, from, to);
    int at = y * picture.width + from;
    System.arraycopy(background.depth, at, figures.depth, at, to - from);
  }
}
