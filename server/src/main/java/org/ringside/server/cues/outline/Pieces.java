package org.ringside.server.cues.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ringside.model.geometry.Rect;

/** Tells the objects of a mask that has one label for all. */
public final class Pieces {
  private static final int FRAGMENTS_PER_PIECE = 10;

  private record Group(Rect bounds, List<Outline> outlines) {}

  private Pieces() {}

  /** Pieces whose boxes come within a gap of each other are one object, with their holes. */
  public static List<Shape> apart(Shape all, int gapPx) {
    List<Group> groups = new ArrayList<>();
    for (Outline outline : all.outlines()) {
      Group grown = new Group(new Shape(List.of(outline)).bounds(), new ArrayList<>());
      grown.outlines.add(outline);
      for (int i = groups.size() - 1; i >= 0; i--) {
        if (areNear(groups.get(i).bounds, grown.bounds, gapPx)) {
          Group other = groups.remove(i);
          other.outlines.addAll(grown.outlines);
          grown = new Group(around(other.bounds, grown.bounds), other.outlines);
          i = groups.size();
        }
      }
      groups.add(grown);
    }
    return groups.stream()
        .sorted(Comparator.comparingInt(group -> group.bounds.left()))
        .map(group -> new Shape(group.outlines))
        .toList();
  }

  /**
   * Each piece is one object, with the holes that it is the smallest piece around. A fragment
   * within a gap of a far larger piece belongs to that.
   */
  public static List<Shape> connected(Shape all, int gapPx) {
    List<Outline> bySize = new ArrayList<>(all.outlines());
    bySize.sort(Comparator.comparingDouble(outline -> -Math.abs(outline.area())));
    List<Group> groups = new ArrayList<>();
    for (Outline outline : bySize) {
      Rect bounds = new Shape(List.of(outline)).bounds();
      if (outline.area() >= 0) {
        groups.add(0, new Group(bounds, new ArrayList<>(List.of(outline))));
      } else {
        groups.stream()
            .filter(
                group ->
                    areNear(group.bounds, bounds, 0)
                        && encloses(group.outlines.get(0), outline.point(0)))
            .findFirst()
            .ifPresent(group -> group.outlines.add(outline));
      }
    }
    List<Shape> objects = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      Group piece = groups.get(i);
      groups.subList(i + 1, groups.size()).stream()
          .filter(larger -> areNear(larger.bounds, piece.bounds, gapPx))
          .filter(
              larger ->
                  larger.outlines.get(0).area()
                      > FRAGMENTS_PER_PIECE * piece.outlines.get(0).area())
          .findFirst()
          .ifPresentOrElse(
              larger -> larger.outlines.addAll(piece.outlines),
              () -> objects.add(new Shape(piece.outlines)));
    }
    return objects;
  }

  private static boolean encloses(Outline outline, int point) {
    int winding = 0;
    for (int i = 0; i < outline.length(); i++) {
      int from = outline.point(i);
      int to = outline.point(i + 1);
      if (from == point) {
        return true;
      }
      // As in Shape.fill, a step crosses the row of its upper end.
      int down = Points.y(to) - Points.y(from);
      int upper = down < 0 ? to : from;
      winding -=
          Points.y(upper) == Points.y(point) && Points.x(upper) <= Points.x(point) ? down : 0;
    }
    return winding > 0;
  }

  private static boolean areNear(Rect a, Rect b, int gapPx) {
    return a.left() < b.right() + gapPx
        && b.left() < a.right() + gapPx
        && a.top() < b.bottom() + gapPx
        && b.top() < a.bottom() + gapPx;
  }

  private static Rect around(Rect a, Rect b) {
    return new Rect(
        Math.min(a.left(), b.left()),
        Math.min(a.top(), b.top()),
        Math.max(a.right(), b.right()),
        Math.max(a.bottom(), b.bottom()));
  }
}
