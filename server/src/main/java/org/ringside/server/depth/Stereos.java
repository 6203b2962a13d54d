package org.ringside.server.depth;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.server.depth.matching.Stereo;
import org.ringside.server.depth.pinhole.PinholeStereo;
import org.ringside.server.depth.sphere.SphereStereo;

/** Chooses how a rig is matched. */
final class Stereos {
  private Stereos() {}

  static Stereo<?> of(List<Camera> cameras, DepthRange range) {
    return cameras.get(0).isSpherical()
        ? new SphereStereo(cameras, range)
        : new PinholeStereo(cameras, range);
  }
}
