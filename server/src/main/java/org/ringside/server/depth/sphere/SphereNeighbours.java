package org.ringside.server.depth.sphere;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;

/** Chooses the cameras that a 360° camera is matched against. */
final class SphereNeighbours {
  /** Less parallax over the whole depth range says nothing about depth. */
  private static final double LEAST_PARALLAX_PX = 1;

  /** A second neighbour helps only while it is not much farther away than the first. */
  private static final double LONGEST_RATIO = 3.5;

  private static final int CANDIDATES = 8;
  private static final int OVERLAP_GRID = 8;
  private static final double LEAST_OVERLAP = 0.15;

  private SphereNeighbours() {}

  /** The nearest camera that sees the same things, and the one that best mends its blind spots. */
  static List<Integer> of(List<Camera> cameras, int index, DepthRange range) {
    Camera own = cameras.get(index);
    IntFunction<Vec3> offset = other -> cameras.get(other).position().minus(own.position());
    double pxPerUnit = own.intrinsics().fy() * (1 / range.near() - 1 / range.far());
    List<Integer> usable =
        IntStream.range(0, cameras.size())
            .filter(other -> offset.apply(other).length() * pxPerUnit >= LEAST_PARALLAX_PX)
            .boxed()
            .sorted(Comparator.comparingDouble(other -> offset.apply(other).length()))
            .filter(other -> overlaps(own, cameras.get(other)))
            .limit(CANDIDATES)
            .toList();
    if (usable.size() < 2) {
      return usable;
    }
    // A camera that all but shares this one's place must not crowd out the real neighbours.
    double gap = offset.apply(usable.get(1)).length() / offset.apply(usable.get(0)).length();
    int first = gap > 2 * LONGEST_RATIO ? 1 : 0;
    Vec3 nearest = offset.apply(usable.get(first));
    return usable.stream()
        .skip(first + 1L)
        .filter(other -> offset.apply(other).length() <= LONGEST_RATIO * nearest.length())
        .max(Comparator.comparingDouble(other -> worth(offset.apply(other), nearest)))
        .map(second -> List.of(usable.get(first), second))
        .orElse(List.of(usable.get(first)));
  }

  /**
   * Across the first baseline it sees the epipoles; opposite it, round the other side of things.
   */
  private static double worth(Vec3 offset, Vec3 first) {
    double angle = offset.angleToRadians(first);
    return (0.4 + Math.sin(angle) - 0.2 * Math.cos(angle)) / offset.length();
  }

  private static boolean overlaps(Camera own, Camera other) {
    int shared = 0;
    for (int i = 0; i < OVERLAP_GRID * OVERLAP_GRID; i++) {
      int row = i / OVERLAP_GRID;
      Vec3 ray =
          own.ray(
              (i % OVERLAP_GRID + 0.5) / OVERLAP_GRID * own.size().width(),
              (row + 0.5) / OVERLAP_GRID * own.size().height());
      Vec3 seen = other.project(other.position().plus(ray));
      boolean inside =
          seen.x() > -1
              && seen.x() < other.size().width()
              && seen.y() > -1
              && seen.y() < other.size().height();
      shared += inside ? 1 : 0;
    }
    return shared >= LEAST_OVERLAP * OVERLAP_GRID * OVERLAP_GRID;
  }
}
