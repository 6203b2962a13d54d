package org.ringside.server.cues.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.ControlPoint.Way;

/**
 * Reduces outlines to control points and recovers them. Both ends must be shown the same picture:
 * the decoded one. It keeps work space, so one thread uses it.
 */
public final class OutlineCoder {
  /** These two bound a decoder's work for one control point, and are part of the format. */
  private static final int REACH_PX = 192;

  private static final int MOST_SETTLED = 6000;
  private static final int LONGEST_STRETCH = 512;

  /** A path that strays may fit again further on, so the search goes on for so many pixels. */
  private static final int PATIENCE = 12;

  /** A stretch that takes a wider search than this is not worth the decoder's time. */
  private static final int SETTLED_PER_PIXEL = 32;

  private final EdgeCosts costs;
  private final Scissors scissors;

  public OutlineCoder(Picture picture) {
    costs = new EdgeCosts(picture);
    scissors = new Scissors(costs, REACH_PX, MOST_SETTLED);
  }

  /** Goes on to another picture of the same size. */
  public OutlineCoder show(Picture picture) {
    costs.show(picture);
    return this;
  }

  /**
   * Puts each control point as far on as it can be. What {@link #recover} gives, smoothing
   * included, is within a Hausdorff distance of the outline, and below 1 is the outline itself.
   */
  public List<ControlPoint> reduce(Outline outline, double tolerancePx) {
    List<ControlPoint> controls = new ArrayList<>();
    for (int from = 0; from < outline.length(); ) {
      int first = from;
      int start = outline.point(from);
      int straight =
          farthest(outline, from, tolerancePx, to -> Points.line(start, outline.point(to)));
      scissors.startAt(start);
      int cut =
          straight == outline.length()
              ? from
              : farthest(
                  outline,
                  from,
                  tolerancePx,
                  to -> scissors.pathTo(outline.point(to), SETTLED_PER_PIXEL * (to - first)));
      Way way = cut > straight ? finish(outline.stretch(from, cut), tolerancePx) : Way.STRAIGHT;
      controls.add(new ControlPoint(start, way));
      from = Math.max(straight, cut);
    }
    return controls;
  }

  /** The last index up to which a way of drawing fits the outline; at least the next. */
  private static int farthest(
      Outline outline, int from, double tolerancePx, IntFunction<int @Nullable []> pathToIndex) {
    int last = Math.min(outline.length(), from + LONGEST_STRETCH);
    int best = from + 1;
    for (int to = from + 2; to <= last && to <= best + PATIENCE; to++) {
      int[] path = pathToIndex.apply(to);
      if (path != null && fits(path, outline.stretch(from, to), tolerancePx)) {
        best = to;
      }
    }
    return best;
  }

  private static boolean fits(int[] path, int[] stretch, double tolerancePx) {
    return tolerancePx < 1
        ? Arrays.equals(path, stretch)
        : Hausdorff.isWithin(path, stretch, tolerancePx);
  }

  /** Smoothing helps along a weak edge and harms along a clear one. Only this end can tell. */
  private Way finish(int[] stretch, double tolerancePx) {
    int[] cut = cutTo(stretch[0], stretch[stretch.length - 1]);
    if (!Annealing.canSmooth(cut) || Arrays.equals(cut, stretch)) {
      return Way.SCISSORS;
    }
    int[] smoothed = Annealing.smoothed(cut, costs);
    return fits(smoothed, stretch, tolerancePx)
            && Hausdorff.mismatch(smoothed, stretch) < Hausdorff.mismatch(cut, stretch)
        ? Way.SMOOTHED
        : Way.SCISSORS;
  }

  /** The control points must lie in the picture. */
  public Outline recover(List<ControlPoint> controls) {
    List<int[]> legs = new ArrayList<>();
    for (int i = 0; i < controls.size(); i++) {
      int from = controls.get(i).point();
      int to = controls.get((i + 1) % controls.size()).point();
      Way way = controls.get(i).onward();
      if (way == Way.STRAIGHT) {
        legs.add(Points.line(from, to));
      } else {
        scissors.startAt(from);
        int[] cut = cutTo(from, to);
        legs.add(way == Way.SMOOTHED ? Annealing.smoothed(cut, costs) : cut);
      }
    }
    return Outline.ofLoop(Points.joined(legs));
  }

  /** Straight if the scissors do not get there, as in a picture that was damaged on its way. */
  private int[] cutTo(int from, int to) {
    int[] path = scissors.pathTo(to);
    return path == null ? Points.line(from, to) : path;
  }
}
