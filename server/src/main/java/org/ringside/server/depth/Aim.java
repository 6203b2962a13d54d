package org.ringside.server.depth;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;

/** What the cameras' directions alone say about where the subject is. */
final class Aim {
  private static final double LEAST_ANGLE_RADIANS = Math.toRadians(3);

  private Aim() {}

  /** What stands in where there is no stereo: a plane through the subject, or else mid-range. */
  static DepthMap plane(List<Camera> cameras, int index, DepthRange range) {
    double depth = depthOfSubject(cameras, index).orElse(range.middle());
    DepthMap plane = new DepthMap(cameras.get(index).size());
    Arrays.fill(
        plane.inverseDepth(), (float) (1 / Math.max(range.near(), Math.min(range.far(), depth))));
    return plane;
  }

  /** The median depth at which other cameras' axes pass this one's; empty if none converges. */
  static OptionalDouble depthOfSubject(List<Camera> cameras, int index) {
    Camera own = cameras.get(index);
    double[] depths =
        cameras.stream()
            .filter(other -> own.forward().cross(other.forward()).length() > LEAST_ANGLE_RADIANS)
            .mapToDouble(other -> crossingDepth(own, other))
            .filter(depth -> depth > 0)
            .sorted()
            .toArray();
    return depths.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(depths[depths.length / 2]);
  }

  private static double crossingDepth(Camera own, Camera other) {
    Vec3 normal = own.forward().cross(other.forward());
    return other.position().minus(own.position()).cross(other.forward()).dot(normal)
        / normal.dot(normal);
  }
}
