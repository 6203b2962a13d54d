package org.ringside.server.simulate.trace;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Vec3;

/** Where in an equirectangular picture a solid may show, judged by a ball round it. */
final class SphereBounds {
  private SphereBounds() {}

  /** A solid that lies across the seam shows at both ends. */
  static List<Rect> around(Solid solid, Camera camera) {
    List<Vec3> corners = solid.corners();
    Vec3 middle = corners.get(0).plus(corners.get(7)).times(0.5);
    double sine = middle.distanceTo(corners.get(0)) / middle.distanceTo(camera.position());
    if (!(sine < 1)) {
      return List.of(Rect.covering(camera.size()));
    }
    Vec3 centre = camera.project(middle);
    double fx = camera.intrinsics().fx();
    double fy = camera.intrinsics().fy();
    int width = camera.size().width();
    int top = within(centre.y() - Math.asin(sine) * fy, camera.size().height());
    int bottom = within(centre.y() + Math.asin(sine) * fy + 2, camera.size().height());
    double sineAcross = sine / Math.cos((centre.y() - camera.intrinsics().oy()) / fy);
    if (!(sineAcross < 1)) {
      return List.of(new Rect(0, top, width, bottom));
    }
    double reach = Math.asin(sineAcross) * fx;
    return IntStream.rangeClosed(-1, 1)
        .mapToDouble(turn -> centre.x() + turn * 2 * Math.PI * fx)
        .mapToObj(
            x -> new Rect(within(x - reach, width), top, within(x + reach + 2, width), bottom))
        .toList();
  }

  private static int within(double position, int end) {
    return (int) Math.max(0, Math.min(end, position));
  }
}
