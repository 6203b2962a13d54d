package org.ringside.server.calibration.alignment;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;

/** Point-to-plane ICP of some surfels onto a surface. For one thread at a time. */
final class Icp {
  private static final double LEAST_FACING = Math.cos(Math.toRadians(45));
  private static final int LEAST_PAIRS = 8;

  /** Keeps a flat piece from sliding off. */
  private static final double DAMPING = 1e-3;

  private static final double SETTLED_SPACINGS = 0.003;

  private final List<Surfel> moving;
  private final Vec3 centre;
  private final double radius;
  private final DMatrixRMaj normals = new DMatrixRMaj(6, 6);
  private final DMatrixRMaj pull = new DMatrixRMaj(6, 1);
  private final DMatrixRMaj step = new DMatrixRMaj(6, 1);
  private final double[] row = new double[6];
  private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(6);

  record Target(Surface surface, Rigid toWorld) {}

  Icp(List<Surfel> moving) {
    this.moving = moving;
    centre = Rigid.mean(moving.stream().map(Surfel::place).toList());
    radius =
        Math.sqrt(
            moving.stream()
                .mapToDouble(surfel -> Math.pow(surfel.place().distanceTo(centre), 2))
                .average()
                .orElse(1));
  }

  /** Pairs that are further apart than {@code tolerance} count for less and less. */
  Rigid onto(Surface target, Rigid start, double tolerance, int mostSteps) {
    return onto(List.of(new Target(target, Rigid.IDENTITY)), start, tolerance, mostSteps);
  }

  Rigid onto(List<Target> targets, Rigid start, double tolerance, int mostSteps) {
    Rigid motion = start;
    for (int i = 0; i < mostSteps; i++) {
      Vec3 pivot = motion.apply(centre);
      normals.zero();
      pull.zero();
      int pairs = 0;
      for (Target target : targets) {
        pairs += pair(target, motion, tolerance);
      }
      double damping = DAMPING * CommonOps_DDRM.trace(normals) / 6;
      for (int unknown = 0; unknown < 6; unknown++) {
        normals.add(unknown, unknown, damping);
      }
      if (pairs < LEAST_PAIRS || !solver.setA(normals)) {
        break;
      }
      solver.solve(pull, step);
      Vec3 turn = new Vec3(step.data[0], step.data[1], step.data[2]);
      Vec3 move = new Vec3(step.data[3], step.data[4], step.data[5]);
      Mat3 rotation = Rotations.about(turn.times(1 / radius));
      motion = motion.then(new Rigid(rotation, pivot.plus(move).minus(rotation.times(pivot))));
      if (turn.length() + move.length() < SETTLED_SPACINGS * targets.get(0).surface().spacing()) {
        break;
      }
    }
    return motion;
  }

  /**
   * How firmly the surfels' shape holds them on a copy of itself, against the motion that it
   * resists least: 0 for a plane, a cylinder or a sphere, and at most 1/3.
   */
  double grip() {
    normals.zero();
    moving.forEach(
        surfel -> add(surfel.place().minus(centre), surfel.normal(), 0, 1.0 / moving.size()));
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(6, false, true);
    return moving.size() >= LEAST_PAIRS && eigen.decompose(normals)
        ? IntStream.range(0, 6).mapToDouble(i -> eigen.getEigenvalue(i).real).min().orElseThrow()
        : 0;
  }

  private int pair(Target target, Rigid motion, double tolerance) {
    Rigid toTarget = motion.then(target.toWorld().inverse());
    Vec3 pivot = toTarget.apply(centre);
    Mat3 toWorld = target.toWorld().rotation();
    int pairs = 0;
    for (Surfel surfel : moving) {
      Vec3 place = toTarget.apply(surfel.place());
      Surfel partner = target.surface().beneath(place);
      if (partner != null
          && target.surface().facing(partner, toTarget.rotation().times(surfel.normal()))
              > LEAST_FACING) {
        double height = partner.heightOf(place);
        double closeness = 1 / (1 + height * height / (tolerance * tolerance));
        add(
            toWorld.times(place.minus(pivot)),
            toWorld.times(partner.normal()),
            height,
            closeness * closeness);
        pairs++;
      }
    }
    return pairs;
  }

  /** Turns are scaled by the radius, so that all six unknowns are lengths. */
  private void add(Vec3 arm, Vec3 normal, double height, double weight) {
    Vec3 lever = arm.cross(normal).times(1 / radius);
    row[0] = lever.x();
    row[1] = lever.y();
    row[2] = lever.z();
    row[3] = normal.x();
    row[4] = normal.y();
    row[5] = normal.z();
    for (int i = 0; i < 6; i++) {
      double weighted = weight * row[i];
      pull.data[i] -= weighted * height;
      for (int j = 0; j < 6; j++) {
        normals.data[6 * i + j] += weighted * row[j];
      }
    }
  }
}
