package org.ringside.server.depth.matching;

import org.ringside.model.geometry.Camera;

/** A camera at the size that it is matched at, whatever its projection. */
public interface MatchedView {
  /** Its place in the rig. */
  int index();

  Camera camera();

  /** The difference of inverse depths that makes one pixel of parallax. */
  float step();

  /** How its matcher is told to expect an inverse depth; never negative. */
  short nearestLabel(double inverseDepth);
}
