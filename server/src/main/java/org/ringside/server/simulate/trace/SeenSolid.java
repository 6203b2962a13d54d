package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** A solid with a camera brought into its frame, ready for that camera's rays. */
record SeenSolid(Solid solid, Vec3 eye, Mat3 cameraToLocal) {
  static SeenSolid of(Solid solid, Camera camera) {
    Mat3 worldToLocal = solid.pose().localToWorld().transposed();
    return new SeenSolid(
        solid,
        worldToLocal.times(camera.position().minus(solid.pose().origin())),
        worldToLocal.times(camera.worldToCamera().transposed()));
  }

  /** The depth at which the ray (u, v, w) meets the solid, or {@link Shape#MISS}. */
  double depth(double u, double v, double w) {
    Vec3 x = cameraToLocal.row0();
    Vec3 y = cameraToLocal.row1();
    Vec3 z = cameraToLocal.row2();
    return solid
        .shape()
        .hit(
            eye,
            x.x() * u + x.y() * v + x.z() * w,
            y.x() * u + y.y() * v + y.z() * w,
            z.x() * u + z.y() * v + z.z() * w);
  }
}
