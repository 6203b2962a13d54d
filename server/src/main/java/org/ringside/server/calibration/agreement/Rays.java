package org.ringside.server.calibration.agreement;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;

/** How nearly the rays of two or three cameras meet. All directions are unit vectors. */
public final class Rays {
  private Rays() {}

  static Vec3 through(Camera camera, Feature feature) {
    return camera.ray(feature.x(), feature.y()).normalised();
  }

  /** The angle by which two rays fail to meet in front of their cameras. */
  public static double missRadians(Vec3 fromA, Vec3 a, Vec3 fromB, Vec3 b) {
    Vec3 baseline = fromB.minus(fromA);
    if (baseline.length() == 0) {
      return a.angleToRadians(b);
    }
    Vec3 axis = baseline.normalised();
    Vec3 planeA = axis.cross(a);
    Vec3 planeB = axis.cross(b);
    double skew = planeA.angleToRadians(planeB) * Math.min(planeA.length(), planeB.length());
    double parting = Math.max(0, axis.angleToRadians(a) - axis.angleToRadians(b));
    return Math.sqrt(skew * skew + parting * parting);
  }

  /** One over the distance along {@code a} at which {@code b} crosses it; 0 if they part. */
  public static double nearness(Vec3 fromA, Vec3 a, Vec3 fromB, Vec3 b) {
    Vec3 baseline = fromB.minus(fromA);
    double angleB = baseline.angleToRadians(b);
    double nearness =
        Math.sin(angleB - baseline.angleToRadians(a)) / (baseline.length() * Math.sin(angleB));
    return nearness > 0 && Double.isFinite(nearness) ? nearness : 0;
  }

  /** The angle by which the middle one of three rays misses the meeting of the outer two. */
  static double missRadians(List<Vec3> from, List<Vec3> rays) {
    int middle = 0;
    double widest = -1;
    for (int i = 0; i < 3; i++) {
      double span = from.get((i + 1) % 3).distanceTo(from.get((i + 2) % 3));
      if (span > widest) {
        widest = span;
        middle = i;
      }
    }
    int a = (middle + 1) % 3;
    int b = (middle + 2) % 3;
    double nearness = nearness(from.get(a), rays.get(a), from.get(b), rays.get(b));
    Vec3 seenByA = rays.get(a).plus(from.get(a).minus(from.get(middle)).times(nearness));
    double nearnessB = nearness(from.get(b), rays.get(b), from.get(a), rays.get(a));
    Vec3 seenByB = rays.get(b).plus(from.get(b).minus(from.get(middle)).times(nearnessB));
    return seenByA.normalised().plus(seenByB.normalised()).angleToRadians(rays.get(middle));
  }
}
