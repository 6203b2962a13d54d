package org.ringside.model.projection;

/** A pixel of a view with its inverse depth. Mutable, so that a warp allocates nothing. */
public final class Projected {
  public double x;
  public double y;

  /** Not above 0 for a point behind the view. */
  public double inverseDepth;
}
