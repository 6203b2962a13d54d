package org.ringside.server.rectify;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/**
 * Takes pixel (x, y) of one pinhole, at inverse depth d, to the homogeneous point (u, v, w) in
 * another: u = ux·x + uy·y + u1 + ud·d, and so on. The inverse depth there is d / w.
 */
record PixelTransfer(
    float ux,
    float uy,
    float u1,
    float ud,
    float vx,
    float vy,
    float v1,
    float vd,
    float wx,
    float wy,
    float w1,
    float wd) {

  /** {@code output} takes a direction in the frame of {@code to} to the result. */
  static PixelTransfer between(Camera from, Camera to, Mat3 output) {
    Mat3 worldToOutput = output.times(to.worldToCamera());
    Mat3 turn =
        worldToOutput
            .times(from.worldToCamera().transposed())
            .times(from.intrinsics().inverseMatrix());
    return of(turn, worldToOutput.times(from.position().minus(to.position())));
  }

  static PixelTransfer of(Mat3 turn, Vec3 move) {
    return new PixelTransfer(
        (float) turn.row0().x(),
        (float) turn.row0().y(),
        (float) turn.row0().z(),
        (float) move.x(),
        (float) turn.row1().x(),
        (float) turn.row1().y(),
        (float) turn.row1().z(),
        (float) move.y(),
        (float) turn.row2().x(),
        (float) turn.row2().y(),
        (float) turn.row2().z(),
        (float) move.z());
  }
}
