package org.ringside.server.rectify;

import org.ringside.model.geometry.Camera;
import org.ringside.model.planning.FieldOfView;

/**
 * A quick stand-in for a lens model, true to a few hundredths of a pixel. Both kinds work on
 * stereographic coordinates, which are finite and in which a fisheye is nearly linear.
 */
interface FastLens {
  /** It reaches this far past the picture's corners, and goes on straight from there. */
  double MARGIN = 1.1;

  static FastLens of(Camera camera) {
    double radius =
        Math.min(
            FieldOfView.trustedRadius(camera.distortion()),
            MARGIN * FieldOfView.cornerRadius(camera));
    RadialLens radial = new RadialLens(camera.distortion(), stereographic(radius));
    return radial.fits(camera, radius)
        ? radial
        : new LensTable(camera.distortion(), stereographic(radius));
  }

  static double stereographic(double radius) {
    return radius / (1 + Math.sqrt(1 + radius * radius));
  }

  /** Replaces points of the plane z = 1 by where the lens shows them. */
  void distort(float[] xs, float[] ys, int from, int to);
}
