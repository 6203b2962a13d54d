package org.ringside.server.depth;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** The best depth that one instant allows, camera by camera, each computed when asked for. */
interface Stills {
  long FINE_PIXELS = 2_200_000;
  long FINE_COSTS = 128L << 20;

  /** A neighbour whose exposure is off by more is evened out before matching. */
  double TOLERATED_LEVELS = 2;

  static Stills of(List<Camera> cameras, DepthRange range, IntFunction<Picture> pictures) {
    return cameras.get(0).isSpherical()
        ? new SphereStills(cameras, range, pictures)
        : new StillDepth(cameras, range, pictures);
  }

  boolean hasStereo(int camera);

  DepthMap estimate(int camera);

  /** Only the inverse depths that are beyond doubt, at a reduced size; the rest are 0. */
  float[] certain(int camera);
}
