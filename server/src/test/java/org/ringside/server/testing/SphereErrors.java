package org.ringside.server.testing;

import java.util.function.Predicate;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;

/** How far a 360° camera's depth is from the truth. */
public final class SphereErrors {
  private SphereErrors() {}

  /** The mean absolute error of the distance, by solid angle, over the world rays that count. */
  public static double mean(DepthMap found, DepthMap truth, Camera camera, Predicate<Vec3> counts) {
    double sum = 0;
    double area = 0;
    for (int y = 0, i = 0; y < camera.size().height(); y++) {
      double weight = Math.cos((y - camera.intrinsics().oy()) / camera.intrinsics().fy());
      for (int x = 0; x < camera.size().width(); x++, i++) {
        if (counts.test(camera.ray(x, y))) {
          sum += weight * Math.abs(1 / found.inverseDepth()[i] - 1 / truth.inverseDepth()[i]);
          area += weight;
        }
      }
    }
    return sum / area;
  }
}
