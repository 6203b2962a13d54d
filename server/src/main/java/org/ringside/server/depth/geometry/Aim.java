package org.ringside.server.depth.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;

/** What the cameras' poses alone say about where the subject is. */
public final class Aim {
  private static final double LEAST_ANGLE_RADIANS = Math.toRadians(3);

  /** Matching comes as near as this much parallax, as a share of the picture's longer side. */
  private static final double WIDEST_PARALLAX = 0.6;

  private Aim() {}

  /** A range without any nearest part that neighbours could not both see, which only costs time. */
  public static DepthRange matchablePart(List<Camera> cameras, DepthRange range) {
    double limit = nearestMatchable(cameras).orElse(0) / 1.5;
    return limit > range.near() && 2 * limit < range.far()
        ? new DepthRange(limit, range.far())
        : range;
  }

  /** For the median camera; empty if all stand in one place. */
  public static OptionalDouble nearestMatchable(List<Camera> cameras) {
    double[] nears =
        IntStream.range(0, cameras.size())
            .mapToDouble(i -> nearestMatchable(cameras, i))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return nears.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(nears[nears.length / 2]);
  }

  private static double nearestMatchable(List<Camera> cameras, int index) {
    Camera own = cameras.get(index);
    double baseline =
        cameras.stream()
            .mapToDouble(other -> other.position().distanceTo(own.position()))
            .filter(distance -> distance > 0)
            .min()
            .orElse(Double.NaN);
    if (own.isSpherical()) {
      return baseline;
    }
    int longerSide = Math.max(own.size().width(), own.size().height());
    double near = own.intrinsics().fx() * baseline / (WIDEST_PARALLAX * longerSide);
    // Converging cameras can match far more parallax than that, around the spot they aim at.
    return Math.min(near, depthOfSubject(cameras, index).orElse(Double.MAX_VALUE) / 2);
  }

  /** What stands in where there is no stereo: a plane through the subject, or else mid-range. */
  public static DepthMap plane(List<Camera> cameras, int index, DepthRange range) {
    double depth = depthOfSubject(cameras, index).orElse(range.middle());
    DepthMap plane = new DepthMap(cameras.get(index).size());
    Arrays.fill(
        plane.inverseDepth(), (float) (1 / Math.max(range.near(), Math.min(range.far(), depth))));
    return plane;
  }

  /** The median depth at which other cameras' axes pass this one's; empty if none converges. */
  public static OptionalDouble depthOfSubject(List<Camera> cameras, int index) {
    Camera own = cameras.get(index);
    double[] depths =
        cameras.stream()
            .filter(other -> !other.isSpherical())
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
