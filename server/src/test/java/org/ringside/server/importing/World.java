package org.ringside.server.importing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

/** The same rig in another world: turned, then rescaled, then moved, and perhaps reordered. */
record World(Mat3 turn, double scale, Vec3 shift, boolean reordered) {
  static final Mat3 ASKEW = Mat3.rotation(new Vec3(1, -2, 0.7), 2.1);

  Camera of(Camera camera) {
    return new Camera(
        camera.size(),
        camera.intrinsics(),
        camera.distortion(),
        camera.worldToCamera().times(turn.transposed()),
        turn.times(camera.position()).times(scale).plus(shift));
  }

  Rig of(Rig rig) {
    List<RigCamera> cameras = new ArrayList<>();
    for (RigCamera camera : rig.cameras()) {
      DepthSource depth =
          camera.depth() instanceof DepthSource.Linear linear
              ? new DepthSource.Linear(
                  linear.source(), linear.scale() * scale, DepthSource.Measure.Z)
              : null;
      cameras.add(new RigCamera(camera.name(), of(camera.calibration()), camera.source(), depth));
    }
    if (reordered) {
      Collections.reverse(cameras);
      Collections.rotate(cameras, 2);
    }
    DepthRange range = rig.depthRange();
    return new Rig(
        rig.name(),
        rig.fps(),
        range == null ? null : new DepthRange(range.near() * scale, range.far() * scale),
        rig.layout(),
        rig.viewSize(),
        rig.up() == null ? null : turn.times(rig.up()),
        cameras);
  }
}
