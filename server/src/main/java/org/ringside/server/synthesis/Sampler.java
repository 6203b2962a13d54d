package org.ringside.server.synthesis;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Reads a picture between its pixels, which repeat beyond its edges. */
final class Sampler {
  private Sampler() {}

  /** Catmull-Rom interpolation of a plane, at a position in luma pixels. */
  static float bicubic(Picture picture, int plane, double xPx, double yPx) {
    Size size = picture.planeSize(plane);
    byte[] samples = picture.plane(plane);
    int width = size.width();
    double x = Math.min(Math.max(plane == 0 ? xPx : xPx / 2 - 0.25, 0), width - 1);
    double y = Math.min(Math.max(plane == 0 ? yPx : yPx / 2 - 0.25, 0), size.height() - 1);
    int column = (int) x;
    int row = (int) y;
    float sum = 0;
    for (int down = -1; down <= 2; down++) {
      int start = Math.min(Math.max(row + down, 0), size.height() - 1) * width;
      float rowSum = 0;
      for (int across = -1; across <= 2; across++) {
        int sample = samples[start + Math.min(Math.max(column + across, 0), width - 1)] & 255;
        rowSum += sample * kernel((float) (x - column - across));
      }
      sum += rowSum * kernel((float) (y - row - down));
    }
    return sum;
  }

  private static float kernel(float offset) {
    float t = Math.abs(offset);
    return t < 1 ? (1.5f * t - 2.5f) * t * t + 1 : ((2.5f - 0.5f * t) * t - 4) * t + 2;
  }
}
