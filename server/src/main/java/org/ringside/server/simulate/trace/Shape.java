package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Vec3;

/** A surface in its own frame. */
public sealed interface Shape permits Lathe, Panel {
  double MISS = Double.POSITIVE_INFINITY;

  /** The least positive t at which origin + t × direction meets the surface, or {@link #MISS}. */
  double hit(Vec3 origin, double dx, double dy, double dz);

  /** A normal of any length, on either side. */
  Vec3 normal(Vec3 point);

  /** The low corner of a box round the shape. */
  Vec3 low();

  /** The high corner of that box. */
  Vec3 high();
}
