package org.ringside.server.calibration.pose;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** Where cameras stand and what they look at. */
public final class Poses {
  private Poses() {}

  public static Camera posed(Camera camera, Mat3 worldToCamera, Vec3 position) {
    return new Camera(
        camera.size(), camera.intrinsics(), camera.distortion(), worldToCamera, position);
  }

  /** Whether a point lies before the camera and within its picture. */
  public static boolean sees(Camera camera, Vec3 point) {
    Vec3 pixel = camera.project(point);
    return pixel.z() > 0
        && pixel.x() >= 0
        && pixel.y() >= 0
        && pixel.x() <= camera.size().width() - 1
        && pixel.y() <= camera.size().height() - 1;
  }

  /** The point nearest to all the cameras' axes; empty if those are nearly parallel. */
  public static Optional<Vec3> meetingPoint(List<Camera> cameras) {
    DMatrixRMaj normals = new DMatrixRMaj(3, 3);
    DMatrixRMaj offsets = new DMatrixRMaj(3, 1);
    for (Camera camera : cameras) {
      for (Vec3 across : List.of(camera.right(), camera.down())) {
        DMatrixRMaj column = new DMatrixRMaj(new double[] {across.x(), across.y(), across.z()});
        CommonOps_DDRM.multAddTransB(column, column, normals);
        CommonOps_DDRM.addEquals(offsets, across.dot(camera.position()), column);
      }
    }
    DMatrixRMaj point = new DMatrixRMaj(3, 1);
    boolean fanned = CommonOps_DDRM.det(normals) > 1e-3 * Math.pow(cameras.size(), 3);
    return fanned && CommonOps_DDRM.solve(normals, offsets, point)
        ? Optional.of(new Vec3(point.get(0), point.get(1), point.get(2)))
        : Optional.empty();
  }
}
