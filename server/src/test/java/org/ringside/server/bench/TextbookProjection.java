package org.ringside.server.bench;

import org.ejml.simple.SimpleMatrix;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.projection.Projected;
import org.ringside.model.projection.ViewProjection;

/**
 * The circular rectification paper's formula 3 as it is printed: for each point, one 4×4 projection
 * matrix times the inverse of the other, times the point.
 */
final class TextbookProjection implements ViewProjection {
  private final SimpleMatrix from;
  private final SimpleMatrix to;

  TextbookProjection(Camera from, Camera to) {
    this.from = matrixOf(from);
    this.to = matrixOf(to);
  }

  static SimpleMatrix matrixOf(Camera camera) {
    Intrinsics lens = camera.intrinsics();
    Mat3 turn = camera.worldToCamera();
    Vec3 shift = turn.times(camera.position()).times(-1);
    double[] last = {0, 0, 0, 1};
    double[][] intrinsic = {
      {lens.fx(), 0, lens.ox(), 0}, {0, lens.fy(), lens.oy(), 0}, {0, 0, 1, 0}, last
    };
    double[][] extrinsic = {
      row(turn.row0(), shift.x()), row(turn.row1(), shift.y()), row(turn.row2(), shift.z()), last
    };
    return new SimpleMatrix(intrinsic).mult(new SimpleMatrix(extrinsic));
  }

  private static double[] row(Vec3 turn, double shift) {
    return new double[] {turn.x(), turn.y(), turn.z(), shift};
  }

  @Override
  public void project(double x, double y, double inverseDepth, Projected result) {
    double z = 1 / inverseDepth;
    SimpleMatrix seen =
        to.mult(from.invert()).mult(new SimpleMatrix(new double[] {z * x, z * y, z, 1}));
    result.x = seen.get(0) / seen.get(2);
    result.y = seen.get(1) / seen.get(2);
    result.inverseDepth = 1 / seen.get(2);
  }
}
