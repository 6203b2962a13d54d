package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** The blended views, before holes are filled. */
final class Composite {
  final Size size;
  final Border border;

  /** Y, U and V, each at full size. */
  final float[][] colour;

  /** From 0 in a hole to 1 where the colour needs no filling. */
  final float[] cover;

  /** Of what is shown; in a hole, of the background, or 0 if that is unknown. */
  final float[] inverseDepth;

  /** {@link Layer#parallaxPx}, averaged over the views. */
  final float parallaxPx;

  /** Whether the views are 360° ones. */
  final boolean ofSpheres;

  Composite(Camera target, float parallaxPx, boolean ofSpheres) {
    this.ofSpheres = ofSpheres;
    this.parallaxPx = parallaxPx;
    size = target.size();
    border = Border.of(target);
    colour = new float[Picture.PLANES][size.area()];
    cover = new float[size.area()];
    inverseDepth = new float[size.area()];
  }
}
