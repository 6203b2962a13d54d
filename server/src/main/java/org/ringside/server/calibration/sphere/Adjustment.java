package org.ringside.server.calibration.sphere;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;

/**
 * Bundle adjustment of the poses under a Cauchy loss. Landmarks are no unknowns: each is placed
 * anew for any poses. The first camera stays where it is, and a little damping holds the scale.
 */
final class Adjustment {
  private static final int ROUNDS = 15;
  private static final int UNKNOWNS = 6;
  private static final double NUDGE = 1e-6;
  private static final double DAMPING = 1e-3;

  private Adjustment() {}

  /** Lengths should be about 1. Misses beyond {@code scaleRadians} count less and less. */
  static List<Rigid> of(List<Rigid> start, List<Landmark> landmarks, double scaleRadians) {
    List<Rigid> poses = new ArrayList<>(start);
    int count = UNKNOWNS * poses.size();
    for (int round = 0; round < ROUNDS; round++) {
      DMatrixRMaj normal = CommonOps_DDRM.identity(count);
      CommonOps_DDRM.scale(DAMPING, normal);
      DMatrixRMaj pull = new DMatrixRMaj(count, 1);
      landmarks.forEach(landmark -> add(landmark, poses, scaleRadians, normal, pull));
      DMatrixRMaj step = new DMatrixRMaj(count, 1);
      CommonOps_DDRM.solve(normal, pull, step);
      for (int camera = 1; camera < poses.size(); camera++) {
        poses.set(camera, moved(poses.get(camera), step.data, UNKNOWNS * camera));
      }
    }
    return poses;
  }

  private static void add(
      Landmark landmark,
      List<Rigid> poses,
      double scaleRadians,
      DMatrixRMaj normal,
      DMatrixRMaj pull) {
    List<Vec3> misses = landmark.misses(poses);
    double weight = 1 / (1 + dot(misses, misses) / misses.size() / (scaleRadians * scaleRadians));
    Map<Integer, List<Vec3>> slopes = new LinkedHashMap<>();
    List<Rigid> nudged = new ArrayList<>(poses);
    for (int camera : landmark.rays().keySet()) {
      for (int unknown = 0; unknown < UNKNOWNS && camera > 0; unknown++) {
        double[] nudge = new double[UNKNOWNS];
        nudge[unknown] = NUDGE;
        nudged.set(camera, moved(poses.get(camera), nudge, 0));
        List<Vec3> after = landmark.misses(nudged);
        slopes.put(
            UNKNOWNS * camera + unknown,
            IntStream.range(0, after.size())
                .mapToObj(i -> after.get(i).minus(misses.get(i)).times(1 / NUDGE))
                .toList());
      }
      nudged.set(camera, poses.get(camera));
    }
    slopes.forEach(
        (row, slope) -> {
          pull.add(row, 0, -weight * dot(slope, misses));
          slopes.forEach((column, other) -> normal.add(row, column, weight * dot(slope, other)));
        });
  }

  private static Rigid moved(Rigid pose, double[] step, int at) {
    return new Rigid(
        Rotations.about(new Vec3(step[at], step[at + 1], step[at + 2])).times(pose.rotation()),
        pose.translation().plus(new Vec3(step[at + 3], step[at + 4], step[at + 5])));
  }

  private static double dot(List<Vec3> first, List<Vec3> second) {
    double sum = 0;
    for (int i = 0; i < first.size(); i++) {
      sum += first.get(i).dot(second.get(i));
    }
    return sum;
  }
}
