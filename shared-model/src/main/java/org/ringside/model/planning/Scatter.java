package org.ringside.model.planning;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ringside.model.geometry.Vec3;

/** The directions in which a set of vectors reaches farthest and least far from zero. */
record Scatter(Vec3 widest, Vec3 thinnest) {

  static Scatter of(List<Vec3> vectors) {
    DMatrixRMaj rows = new DMatrixRMaj(Math.max(vectors.size(), 3), 3);
    for (int i = 0; i < vectors.size(); i++) {
      rows.set(i, 0, vectors.get(i).x());
      rows.set(i, 1, vectors.get(i).y());
      rows.set(i, 2, vectors.get(i).z());
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(false, true, true);
    svd.decompose(rows);
    DMatrixRMaj axes = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(null, false, svd.getW(null), axes, false);
    return new Scatter(column(axes, 0), column(axes, 2));
  }

  static Scatter aboutMean(List<Vec3> points) {
    Vec3 mean = mean(points);
    return of(points.stream().map(point -> point.minus(mean)).toList());
  }

  static Vec3 mean(List<Vec3> vectors) {
    return vectors.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / vectors.size());
  }

  /** The axis or its opposite, whichever is nearer to {@code side}. */
  static Vec3 towards(Vec3 axis, Vec3 side) {
    return axis.dot(side) < 0 ? axis.times(-1) : axis;
  }

  /** The part of a vector that is at right angles to a unit axis. */
  static Vec3 across(Vec3 vector, Vec3 axis) {
    return vector.minus(axis.times(vector.dot(axis)));
  }

  /** The unit vector at right angles to a unit axis that is nearest to {@code wanted}. */
  static Vec3 unitAcross(Vec3 wanted, Vec3 axis) {
    Vec3 part = across(wanted, axis);
    boolean decided = part.length() > 1e-6 * wanted.length();
    return decided ? part.normalised() : of(List.of(axis)).thinnest();
  }

  private static Vec3 column(DMatrixRMaj matrix, int index) {
    return new Vec3(matrix.get(0, index), matrix.get(1, index), matrix.get(2, index));
  }
}
