package org.ringside.model.planning;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Vec3;

/** The circle with the least sum of squared distances to some points, within a given plane. */
record CircleFit(Vec3 centre, double radius) {
  private static final int MAX_STEPS = 100;
  private static final double SETTLED = 1e-12;
  private static final double MIN_QUALITY = 1e-7;
  private static final double MAX_RADIUS_PER_SPREAD = 1000;

  /** Fits in the plane through the points' mean. Null if they lie on a line or in one place. */
  static @Nullable CircleFit of(List<Vec3> points, Vec3 normal) {
    Vec3 mean = Scatter.mean(points);
    double spread = points.stream().mapToDouble(mean::distanceTo).max().orElse(0);
    if (points.size() < 3 || spread == 0) {
      return null;
    }
    Vec3 xAxis = Scatter.unitAcross(new Vec3(1, 0, 0), normal);
    Vec3 yAxis = normal.cross(xAxis);
    double[] x = points.stream().mapToDouble(p -> p.minus(mean).dot(xAxis) / spread).toArray();
    double[] y = points.stream().mapToDouble(p -> p.minus(mean).dot(yAxis) / spread).toArray();
    Planar circle = Planar.algebraic(x, y);
    if (circle == null) {
      return null;
    }
    circle = circle.refined(x, y);
    return circle.radius() < MAX_RADIUS_PER_SPREAD
        ? new CircleFit(
            mean.plus(xAxis.times(circle.x() * spread)).plus(yAxis.times(circle.y() * spread)),
            circle.radius() * spread)
        : null;
  }

  private record Planar(double x, double y, double radius) {

    /** A linear first guess. It makes short arcs too small. */
    static @Nullable Planar algebraic(double[] xs, double[] ys) {
      double[][] rows = new double[xs.length][];
      double[] squares = new double[xs.length];
      for (int i = 0; i < xs.length; i++) {
        rows[i] = new double[] {2 * xs[i], 2 * ys[i], 1};
        squares[i] = xs[i] * xs[i] + ys[i] * ys[i];
      }
      double[] c = leastSquares(rows, squares);
      return c == null ? null : new Planar(c[0], c[1], Math.sqrt(c[2] + c[0] * c[0] + c[1] * c[1]));
    }

    /** Gauss-Newton on the true distances, halving any step that overshoots. */
    Planar refined(double[] xs, double[] ys) {
      Planar best = this;
      double damping = 1;
      for (int step = 0; step < MAX_STEPS && damping > SETTLED; step++) {
        double[] change = best.gaussNewtonStep(xs, ys);
        if (change == null || Math.hypot(change[0], change[1]) + Math.abs(change[2]) < SETTLED) {
          break;
        }
        Planar next =
            new Planar(
                best.x + damping * change[0],
                best.y + damping * change[1],
                best.radius + damping * change[2]);
        boolean better = next.squaredError(xs, ys) < best.squaredError(xs, ys);
        best = better ? next : best;
        damping = better ? 1 : damping / 2;
      }
      return best;
    }

    private double @Nullable [] gaussNewtonStep(double[] xs, double[] ys) {
      double[][] slopes = new double[xs.length][];
      double[] errors = new double[xs.length];
      for (int i = 0; i < xs.length; i++) {
        double distance = Math.max(Math.hypot(xs[i] - x, ys[i] - y), SETTLED);
        slopes[i] = new double[] {(xs[i] - x) / distance, (ys[i] - y) / distance, 1};
        errors[i] = distance - radius;
      }
      return leastSquares(slopes, errors);
    }

    private double squaredError(double[] xs, double[] ys) {
      double sum = 0;
      for (int i = 0; i < xs.length; i++) {
        sum += Math.pow(Math.hypot(xs[i] - x, ys[i] - y) - radius, 2);
      }
      return sum;
    }
  }

  private static double @Nullable [] leastSquares(double[][] rows, double[] values) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.qr(rows.length, 3);
    if (!solver.setA(new DMatrixRMaj(rows)) || !(solver.quality() > MIN_QUALITY)) {
      return null;
    }
    DMatrixRMaj solution = new DMatrixRMaj(3, 1);
    solver.solve(new DMatrixRMaj(values), solution);
    return solution.getData();
  }
}
