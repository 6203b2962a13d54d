package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.common.Sample;

/**
 * What two or three cameras all see. Two test the calibration across their baseline only; it takes
 * a third to tell a turn along the baseline from a change of depth.
 *
 * @param points for each thing seen, its feature in each of the cameras
 */
record Sighting(List<Integer> cameras, List<List<Feature>> points) {
  private static final double TOLERANCE_RADIANS = Math.toRadians(0.15);
  private static final double LEAST_TOLERANCE_PX = 1.0;
  private static final double MOST_TOLERANCE_PX = 2.0;

  /** In tolerances; so much gives depth to a few per cent. */
  private static final double LEAST_PARALLAX = 8;

  /**
   * A sighting held against a calibration.
   *
   * @param share of the points, how many the calibration explains
   */
  record Fit(Sighting sighting, double share, double medianMissRadians) {
    boolean isGood() {
      return share >= 0.5;
    }

    /** Well under half, because false matches and people caught at different times miss too. */
    boolean isBad() {
      return share < 0.25;
    }

    boolean has(int camera) {
      return sighting.cameras.contains(camera);
    }
  }

  static double toleranceRadians(Camera camera) {
    double pixel = 1 / Math.abs(camera.intrinsics().fx());
    return Math.min(
        Math.max(TOLERANCE_RADIANS, LEAST_TOLERANCE_PX * pixel), MOST_TOLERANCE_PX * pixel);
  }

  boolean isPair() {
    return cameras.size() == 2;
  }

  /** With at most so many points, taken evenly. */
  Sighting thinned(int most) {
    return new Sighting(cameras, Sample.evenly(points, most));
  }

  Feature feature(List<Feature> point, int camera) {
    return point.get(cameras.indexOf(camera));
  }

  /** Where two of the cameras put a point; empty if their rays miss or are nearly parallel. */
  Optional<Vec3> locate(List<Feature> point, int first, int second, List<Camera> rig) {
    Vec3 fromA = rig.get(first).position();
    Vec3 fromB = rig.get(second).position();
    Vec3 a = Rays.through(rig.get(first), feature(point, first));
    Vec3 b = Rays.through(rig.get(second), feature(point, second));
    double tolerance = toleranceRadians(rig.get(first));
    double nearness = Rays.nearness(fromA, a, fromB, b);
    boolean sure =
        nearness > 0
            && Rays.missRadians(fromA, a, fromB, b) < tolerance
            && a.angleToRadians(b) > LEAST_PARALLAX * tolerance;
    return sure ? Optional.of(fromA.plus(a.times(1 / nearness))) : Optional.empty();
  }

  /** In the world, by the first two cameras. */
  List<Vec3> places(List<Camera> rig) {
    return points.stream()
        .flatMap(point -> locate(point, cameras.get(0), cameras.get(1), rig).stream())
        .toList();
  }

  /** {@code rig} is at the features' size. */
  Fit fit(List<Camera> rig) {
    double tolerance =
        cameras.stream()
            .mapToDouble(camera -> toleranceRadians(rig.get(camera)))
            .max()
            .orElseThrow();
    double[] misses = missesRadians(rig);
    Arrays.sort(misses);
    long explained = Arrays.stream(misses).filter(miss -> miss <= tolerance).count();
    return new Fit(this, (double) explained / misses.length, misses[misses.length / 2]);
  }

  private double[] missesRadians(List<Camera> rig) {
    List<Vec3> from = cameras.stream().map(camera -> rig.get(camera).position()).toList();
    double[] misses = new double[points.size()];
    for (int point = 0; point < misses.length; point++) {
      List<Vec3> rays = new ArrayList<>(3);
      for (int i = 0; i < cameras.size(); i++) {
        rays.add(Rays.through(rig.get(cameras.get(i)), points.get(point).get(i)));
      }
      double miss =
          isPair()
              ? Rays.missRadians(from.get(0), rays.get(0), from.get(1), rays.get(1))
              : Rays.missRadians(from, rays);
      misses[point] = Double.isNaN(miss) ? Math.PI : miss;
    }
    return misses;
  }
}
