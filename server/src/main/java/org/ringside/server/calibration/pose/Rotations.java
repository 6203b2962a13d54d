package org.ringside.server.calibration.pose;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** Fits and measures rotation matrices. */
public final class Rotations {
  private Rotations() {}

  /** About a vector, by its length in radians. */
  public static Mat3 about(Vec3 vector) {
    double radians = vector.length();
    return radians < 1e-15 ? Mat3.IDENTITY : Mat3.rotation(vector, radians);
  }

  public static double angleRadians(Mat3 rotation) {
    double trace = rotation.row0().x() + rotation.row1().y() + rotation.row2().z();
    return Math.atan2(sine(rotation).length(), (trace - 1) / 2);
  }

  public static double radiansBetween(Mat3 first, Mat3 second) {
    return angleRadians(first.times(second.transposed()));
  }

  /** The rotation that takes vectors nearest to their partners, by least squares. */
  public static Mat3 taking(List<Vec3> from, List<Vec3> to) {
    DMatrixRMaj sum = new DMatrixRMaj(3, 3);
    for (int i = 0; i < from.size(); i++) {
      CommonOps_DDRM.multAddTransB(column(to.get(i)), column(from.get(i)), sum);
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(true, true, true);
    svd.decompose(sum);
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj v = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(u, false, svd.getW(null), v, false);
    return rightHanded(u).transposed().times(rightHanded(v));
  }

  /** The first two columns as rows, and the third row that makes them a rotation. */
  private static Mat3 rightHanded(DMatrixRMaj axes) {
    Vec3 first = new Vec3(axes.get(0, 0), axes.get(1, 0), axes.get(2, 0));
    Vec3 second = new Vec3(axes.get(0, 1), axes.get(1, 1), axes.get(2, 1));
    return new Mat3(first, second, first.cross(second));
  }

  private static Vec3 sine(Mat3 r) {
    return new Vec3(
            r.row2().y() - r.row1().z(), r.row0().z() - r.row2().x(), r.row1().x() - r.row0().y())
        .times(0.5);
  }

  private static DMatrixRMaj column(Vec3 vector) {
    return new DMatrixRMaj(new double[] {vector.x(), vector.y(), vector.z()});
  }
}
