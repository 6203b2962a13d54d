package org.ringside.model.layout;

import java.util.Locale;

/** The ideal arrangement that a rig's cameras are rectified onto. */
public enum Layout {
  /** On a circle and facing its centre, with fx, fy and oy shared. */
  CIRCULAR,
  /** On a line along their common x axis and parallel, with fx, fy and oy shared. */
  LINEAR,
  /** Where they stand: upright, without lens distortion or skew. */
  ARBITRARY,
  /** 360° cameras as they stand, with equirectangular pictures. */
  SPHERICAL;

  /** The name in rig files and catalogs. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
