package org.ringside.server.synthesis;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;

/** What lies beyond the edges of a picture. */
enum Border {
  /** The edge again. */
  REPEATED,
  /** Beyond one side lies the other. */
  RING,
  /** That too, and beyond the top or the bottom lies the far side of the pole. */
  GLOBE;

  static Border of(Camera camera) {
    if (!camera.wraps()) {
      return REPEATED;
    }
    SphereCoverage coverage = SphereCoverage.of(camera);
    return coverage.top() - coverage.bottom() > 180 - 1e-6 ? GLOBE : RING;
  }

  /** Where a plane of this size keeps the sample for any column and row. */
  int index(Size size, int x, int y) {
    int width = size.width();
    int row = Math.min(Math.max(y, 0), size.height() - 1);
    if (this == REPEATED) {
      return row * width + Math.min(Math.max(x, 0), width - 1);
    }
    if (this == GLOBE && row != y) {
      int mirrored = Math.min(Math.max(2 * row - y + (y < 0 ? -1 : 1), 0), size.height() - 1);
      return mirrored * width + Math.floorMod(x + width / 2, width);
    }
    return row * width + Math.floorMod(x, width);
  }
}
