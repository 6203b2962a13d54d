package org.ringside.model.planning;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;

/** The cameras' indices in the order that a viewer passes them moving to the right. */
record ViewOrder(List<Integer> indices, boolean closed) {
  /** The mean of the cameras' right vectors is this long on an arc of about 130°. */
  private static final double ONE_WAY = 0.8;

  private static final double TIE_SHARE = 1e-6;

  static ViewOrder of(Arrangement arrangement, Vec3 up) {
    List<Camera> views = arrangement.views();
    List<Vec3> positions = views.stream().map(Camera::position).toList();
    Circle circle = arrangement.circle();
    if (circle != null) {
      boolean closed = Ring.around(circle.centre(), up, positions).closed();
      return sorted(views.size(), i -> -arrangement.places().get(i), closed);
    }
    Vec3 right = Scatter.mean(views.stream().map(Camera::right).toList());
    if (arrangement.layout() == Layout.LINEAR || right.length() > ONE_WAY) {
      return fromTheLeft(positions, right, up);
    }
    CircleFit fit = CircleFit.of(positions, up);
    Vec3 centre = fit == null ? Scatter.mean(positions) : fit.centre();
    boolean inwards =
        views.stream().mapToDouble(v -> v.forward().dot(centre.minus(v.position()))).sum() > 0;
    // Cameras that look outwards may share one place, so they go by where they look.
    Ring ring =
        inwards
            ? Ring.around(centre, up, positions)
            : Ring.around(Vec3.ZERO, up.times(-1), views.stream().map(Camera::forward).toList());
    return sorted(views.size(), i -> -ring.anglesRadians().get(i), ring.closed());
  }

  /** Cameras that stand in a column follow each other from the top, whatever the rounding. */
  static ViewOrder fromTheLeft(List<Vec3> positions, Vec3 right, Vec3 up) {
    Vec3 middle = Scatter.mean(positions);
    double step = TIE_SHARE * positions.stream().mapToDouble(middle::distanceTo).max().orElse(0);
    List<Vec3> offsets = positions.stream().map(position -> position.minus(middle)).toList();
    Comparator<Integer> order =
        Comparator.<Integer>comparingLong(i -> Math.round(offsets.get(i).dot(right) / step))
            .thenComparingDouble(i -> -offsets.get(i).dot(up));
    return new ViewOrder(
        IntStream.range(0, positions.size()).boxed().sorted(order).toList(), /* closed= */ false);
  }

  private static ViewOrder sorted(int count, IntToDoubleFunction rightwards, boolean closed) {
    return new ViewOrder(
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(rightwards::applyAsDouble))
            .toList(),
        closed);
  }
}
