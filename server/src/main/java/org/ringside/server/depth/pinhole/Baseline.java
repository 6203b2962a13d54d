package org.ringside.server.depth.pinhole;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.geometry.Lens;

/**
 * Where another camera stands, seen from a reference camera.
 *
 * @param camera the other's index in the rig
 * @param offset its centre in the reference's frame
 */
record Baseline(int camera, Vec3 offset) {
  /** Beyond this, two cameras see too little of the same surfaces, and those too differently. */
  private static final double WIDEST_RADIANS = Math.toRadians(40);

  /** Less parallax over the whole depth range says nothing about depth. */
  private static final double LEAST_PARALLAX_PX = 1;

  /** A second neighbour helps only while it is not much farther away than the first. */
  private static final double LONGEST_RATIO = 3.5;

  /** Lengths count as equal within this share of the nearest depth. */
  private static final double TIE_SHARE = 1e-6;

  /** The nearest camera that can be matched, and the nearest on the other side, if any. */
  static List<Baseline> toNeighbours(List<Camera> cameras, int index, DepthRange range) {
    Camera own = cameras.get(index);

    List<Baseline> usable =
        IntStream.range(0, cameras.size())
            .mapToObj(other -> between(own, cameras.get(other), other))
            .filter(baseline -> baseline.isUsable(own, cameras.get(baseline.camera), range))
            .sorted(nearestFirst(range))
            .toList();
    if (usable.isEmpty()) {
      return usable;
    }
    double longest = usable.get(Math.min(1, usable.size() - 1)).sideways();
    // A camera that all but shares this one's place must not crowd out the real neighbours.
    int first = longest > 2 * LONGEST_RATIO * usable.get(0).sideways() && usable.size() > 2 ? 1 : 0;
    Baseline nearest = usable.get(first);
    return usable.stream()
        .skip(first)
        .filter(other -> other.sideways() <= LONGEST_RATIO * nearest.sideways())
        .filter(other -> other.cosineTo(nearest) < 0.3)
        .findFirst()
        .map(opposite -> List.of(nearest, opposite))
        .orElse(List.of(nearest));
  }

  /** In a grid neighbours are equally near, and neither rounding nor the rig's order may choose. */
  private static Comparator<Baseline> nearestFirst(DepthRange range) {
    double step = TIE_SHARE * range.near();
    return Comparator.<Baseline>comparingLong(baseline -> Math.round(baseline.sideways() / step))
        .thenComparingLong(baseline -> Math.round(Math.abs(baseline.offset.y()) / step))
        .thenComparingLong(baseline -> Math.round(baseline.offset.x() / step))
        .thenComparingDouble(baseline -> baseline.offset.y());
  }

  private static Baseline between(Camera own, Camera other, int otherIndex) {
    return new Baseline(
        otherIndex, own.worldToCamera().times(other.position().minus(own.position())));
  }

  /** The length across the line of sight, which is what makes parallax. */
  double sideways() {
    return Math.hypot(offset.x(), offset.y());
  }

  private double cosineTo(Baseline other) {
    return (offset.x() * other.offset.x() + offset.y() * other.offset.y())
        / (sideways() * other.sideways());
  }

  private boolean isUsable(Camera own, Camera other, DepthRange range) {
    double parallaxPx = own.intrinsics().fx() * sideways() * (1 / range.near() - 1 / range.far());
    boolean clearOfView = Math.abs(offset.z()) * Lens.cornerRadius(own) < 0.7 * sideways();
    return parallaxPx >= LEAST_PARALLAX_PX
        && clearOfView
        && offset.z() < 0.9 * range.near()
        && own.forward().angleToRadians(other.forward()) < WIDEST_RADIANS;
  }
}
