package org.ringside.server.calibration.agreement;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.calibration.pose.Rotations;

/** The rotation that takes the most of some directions onto their partners, and which those are. */
record CommonTurn(Mat3 rotation, List<Integer> explained) {
  private static final int TRIALS = 60;

  /** Takes unit vectors, at least one pair. */
  static CommonTurn find(List<Vec3> from, List<Vec3> to, double toleranceRadians) {
    CommonTurn best = of(Mat3.IDENTITY, from, to, toleranceRadians);
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Integer> two = List.of(random.nextInt(from.size()), random.nextInt(from.size()));
      CommonTurn tried = of(fit(two, from, to), from, to, toleranceRadians);
      best = tried.explained.size() > best.explained.size() ? tried : best;
    }
    return of(fit(best.explained, from, to), from, to, toleranceRadians);
  }

  static CommonTurn of(Mat3 rotation, List<Vec3> from, List<Vec3> to, double toleranceRadians) {
    return new CommonTurn(
        rotation,
        IntStream.range(0, from.size())
            .filter(i -> rotation.times(from.get(i)).distanceTo(to.get(i)) < toleranceRadians)
            .boxed()
            .toList());
  }

  double radians() {
    return Rotations.angleRadians(rotation);
  }

  /** The camera as it stands if it sees along {@code to} what lies along {@code from}. */
  Camera appliedTo(Camera camera) {
    return Poses.posed(camera, camera.worldToCamera().times(rotation), camera.position());
  }

  private static Mat3 fit(List<Integer> chosen, List<Vec3> from, List<Vec3> to) {
    return Rotations.taking(
        chosen.stream().map(from::get).toList(), chosen.stream().map(to::get).toList());
  }
}
