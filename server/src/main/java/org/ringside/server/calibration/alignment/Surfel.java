package org.ringside.server.calibration.alignment;

import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;

/**
 * A small piece of surface. Its normal faces the sensor where that is known, or else either way.
 */
record Surfel(Vec3 place, Vec3 normal) {
  Surfel moved(Rigid motion) {
    return new Surfel(motion.apply(place), motion.rotation().times(normal));
  }

  /** How far a point lies from its plane, along the normal. */
  double heightOf(Vec3 point) {
    return point.minus(place).dot(normal);
  }
}
