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
      return sorted(views.size(), i -> positions.get(i).dot(right), /* closed= */ false);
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

  private static ViewOrder sorted(int count, IntToDoubleFunction rightwards, boolean closed) {
    return new ViewOrder(
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(rightwards::applyAsDouble))
            .toList(),
        closed);
  }
}
