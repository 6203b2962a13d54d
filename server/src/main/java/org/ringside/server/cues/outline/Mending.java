package org.ringside.server.cues.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Intelligent scissors in the user's hand: a wire through anchors that redraws part of a shape. */
public final class Mending {
  private static final int REACH_PX = 320;
  private static final int MOST_SETTLED = 120_000;

  /** An end of the wire this near to an outline joins it. */
  private static final int SNAP_PX = 8;

  private record Place(Outline outline, int index) {
    int point() {
      return outline.point(index);
    }
  }

  private final EdgeCosts costs;
  private final Scissors scissors;

  public Mending(Picture picture) {
    costs = new EdgeCosts(picture);
    scissors = new Scissors(costs, REACH_PX, MOST_SETTLED);
  }

  /** Along the edges between the anchors, for a preview. */
  public int[] wire(List<Integer> anchors) {
    int[] forward = cut(anchors);
    int[] backward = cut(reversed(anchors));
    return costs.ofPath(forward) <= costs.ofPath(backward) ? forward : Points.reversed(backward);
  }

  /** With the shape on its right. */
  private int[] cut(List<Integer> anchors) {
    List<int[]> legs = new ArrayList<>(List.of(new int[] {anchors.get(0)}));
    for (int i = 1; i < anchors.size(); i++) {
      scissors.startAt(anchors.get(i - 1));
      legs.add(
          Objects.requireNonNullElse(
              scissors.pathTo(anchors.get(i)), Points.line(anchors.get(i - 1), anchors.get(i))));
    }
    return Points.joined(legs);
  }

  /**
   * A wire from an outline back to it replaces the shorter way between its ends. Any other wire is
   * closed into a loop, which is a hole if it lies wholly in the shape, and else is added.
   */
  public Shape mend(Shape shape, List<Integer> anchors) {
    Size size = costs.size();
    int last = anchors.size() - 1;
    Place start = nearest(shape.outlines().stream(), anchors.get(0));
    Place end = start == null ? null : nearest(Stream.of(start.outline), anchors.get(last));
    if (start == null
        || end == null
        || Points.squaredDistance(anchors.get(0), anchors.get(last)) <= 4) {
      return withLoop(shape, anchors);
    }
    List<Integer> joined = new ArrayList<>(anchors);
    joined.set(0, start.point());
    joined.set(last, end.point());
    int length = start.outline.length();
    boolean onward = Math.floorMod(end.index - start.index, length) <= length / 2;
    int from = (onward ? end : start).index;
    int kept = Math.floorMod((onward ? start : end).index - from - 1, length) + 1;
    int[] wire = cut(onward ? joined : reversed(joined));
    List<Outline> outlines = new ArrayList<>(shape.outlines());
    outlines.set(
        outlines.indexOf(start.outline),
        Outline.ofLoop(Points.joined(List.of(wire, start.outline.stretch(from, from + kept)))));
    return Shape.of(new Shape(outlines).mask(size), size);
  }

  private Shape withLoop(Shape shape, List<Integer> anchors) {
    Size size = costs.size();
    byte[] mask = shape.mask(size);
    boolean hole =
        anchors.stream().allMatch(p -> mask[Points.y(p) * size.width() + Points.x(p)] == 1);
    List<Integer> loop = Stream.concat(anchors.stream(), Stream.of(anchors.get(0))).toList();
    boolean clockwise = Outline.ofLoop(wire(loop)).area() >= 0;
    List<Outline> outlines = new ArrayList<>(shape.outlines());
    outlines.add(Outline.ofLoop(cut(clockwise == hole ? reversed(loop) : loop)));
    return Shape.of(new Shape(outlines).mask(size), size);
  }

  private static @Nullable Place nearest(Stream<Outline> outlines, int point) {
    return outlines
        .flatMap(line -> IntStream.range(0, line.length()).mapToObj(i -> new Place(line, i)))
        .filter(place -> Points.squaredDistance(place.point(), point) <= SNAP_PX * SNAP_PX)
        .min(Comparator.comparingInt(place -> Points.squaredDistance(place.point(), point)))
        .orElse(null);
  }

  private static List<Integer> reversed(List<Integer> anchors) {
    return IntStream.range(0, anchors.size())
        .mapToObj(i -> anchors.get(anchors.size() - 1 - i))
        .toList();
  }
}
