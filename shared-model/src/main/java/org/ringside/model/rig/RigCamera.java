package org.ringside.model.rig;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;

/**
 * One camera of a rig.
 *
 * @param source where its pictures come from; null in a rig that only describes geometry
 * @param depth its given depth; null when depth is to be estimated
 */
public record RigCamera(
    String name, Camera calibration, @Nullable Source source, @Nullable DepthSource depth) {

  public RigCamera withoutDepth() {
    return new RigCamera(name, calibration, source, null);
  }
}
