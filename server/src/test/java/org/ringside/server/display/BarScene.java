package org.ringside.server.display;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.synthesis.SourceView;

/**
 * Ray-traced, so that the true picture is known for any camera. In three bands from the top: fine
 * detail in the focal plane before a patterned wall; a thin bar far behind that plane; and one in
 * front of it, over a plain card that lies in it.
 */
final class BarScene {
  static final Size SIZE = new Size(240, 48);
  static final Rect DETAIL = new Rect(85, 2, 155, 13);
  static final int FAR_BAR_ROW = 24;
  static final int NEAR_BAR_ROW = 40;
  static final int GROUND = 40;
  static final Profile PROFILE = new Profile("test", 8, SIZE, 5, 14, null, 4, false, null, 15);

  private static final double RADIUS = 4;
  private static final double WALL_Z = 5;
  private static final double FAR_BAR_Z = 3.5;
  private static final double NEAR_BAR_Z = -1.3;
  private static final int BAR = 235;
  private static final int RAYS = 4;

  private BarScene() {}

  /** Five views, 5° apart on a circle about the origin. */
  static ViewRig rig() {
    Circle circle = new Circle(Vec3.ZERO, RADIUS, Mat3.IDENTITY);
    List<View> views = new ArrayList<>();
    for (int index = 0; index < 5; index++) {
      double angle = Math.toRadians(10 - 5 * index);
      Camera camera =
          new Camera(
              SIZE,
              new Intrinsics(400, 400, 119.5, 23.5),
              circle.worldToViewAt(angle),
              circle.positionAt(angle));
      views.add(new View("cam" + index, camera, angle, Rect.covering(SIZE)));
    }
    return new ViewRig(
        Layout.CIRCULAR, views, circle, false, new Vec3(0, -1, 0), new DepthRange(2.5, 10));
  }

  static SourceView seenBy(Camera camera) {
    Picture picture = new Picture(camera.size());
    DepthMap depth = new DepthMap(camera.size());
    for (int y = 0, at = 0; y < camera.size().height(); y++) {
      for (int x = 0; x < camera.size().width(); x++, at++) {
        double sum = 0;
        for (int ray = 0; ray < RAYS; ray++) {
          sum += luma(hit(camera, x + (ray + 0.5) / RAYS - 0.5, y), y);
        }
        picture.luma()[at] = (byte) Math.round(sum / RAYS);
        depth.inverseDepth()[at] = (float) (1 / camera.project(hit(camera, x, y)).z());
      }
    }
    return new SourceView(camera, picture, depth);
  }

  private static Vec3 hit(Camera camera, double x, int y) {
    Vec3 ray = camera.ray(x, y);
    DoubleFunction<Vec3> atZ =
        z -> camera.position().plus(ray.times((z - camera.position().z()) / ray.z()));
    if (y < 16) {
      return atZ.apply(Math.abs(atZ.apply(0).x()) < 0.45 ? 0 : WALL_Z);
    }
    if (y < 32) {
      return atZ.apply(Math.abs(atZ.apply(FAR_BAR_Z).x()) < 0.028 ? FAR_BAR_Z : WALL_Z);
    }
    return atZ.apply(Math.abs(atZ.apply(NEAR_BAR_Z).x()) < 0.01 ? NEAR_BAR_Z : 0);
  }

  private static double luma(Vec3 point, int y) {
    if (y >= 16) {
      return Math.abs(point.z() - FAR_BAR_Z) < 0.1 || Math.abs(point.z() - NEAR_BAR_Z) < 0.1
          ? BAR
          : GROUND;
    }
    double x = point.x();
    return point.z() < 1
        ? 150 + 35 * Math.sin(130 * x) + 25 * Math.sin(47 * x + 20 * point.y())
        : 90 + 25 * Math.sin(40 * x) + 20 * Math.sin(13 * x + 9 * point.y()) + 15 * Math.sin(3 * x);
  }
}
