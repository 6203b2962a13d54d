package org.ringside.server.depth.matching;

import org.ringside.model.picture.DepthMap;

/** The best depth that one instant allows, camera by camera, each computed when asked for. */
public interface Stills {
  long FINE_PIXELS = 2_200_000;
  long FINE_COSTS = 128L << 20;

  /** A neighbour whose exposure is off by more is evened out before matching. */
  double TOLERATED_LEVELS = 2;

  boolean hasStereo(int camera);

  DepthMap estimate(int camera);

  /** Only the inverse depths that are beyond doubt, at a reduced size; the rest are 0. */
  float[] certain(int camera);
}
