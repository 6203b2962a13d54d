package org.ringside.server.synthesis;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Reads a picture between its pixels, and beyond its edges. */
final class Sampler {
  /** Keys's −a. A little above Catmull-Rom's ½, as blending views softens the picture again. */
  private static final float SHARPNESS = 0.75f;

  private Sampler() {}

  /** Cubic convolution of a plane, at a position in luma pixels. */
  static float bicubic(Picture picture, int plane, double xPx, double yPx) {
    Size size = picture.planeSize(plane);
    byte[] samples = picture.plane(plane);
    int width = size.width();
    int lastRow = size.height() - 1;
    double x = Math.min(Math.max(plane == 0 ? xPx : xPx / 2 - 0.25, 0), width - 1);
    double y = Math.min(Math.max(plane == 0 ? yPx : yPx / 2 - 0.25, 0), lastRow);
    int row = (int) y;
    return cubic(
        alongRow(samples, width, Math.max(row - 1, 0), x),
        alongRow(samples, width, row, x),
        alongRow(samples, width, Math.min(row + 1, lastRow), x),
        alongRow(samples, width, Math.min(row + 2, lastRow), x),
        (float) (y - row));
  }

  /** The same for a picture whose edges may join. */
  static float bicubic(Picture picture, int plane, double xPx, double yPx, Border border) {
    if (border == Border.REPEATED) {
      return bicubic(picture, plane, xPx, yPx);
    }
    Size size = picture.planeSize(plane);
    double x = plane == 0 ? xPx : xPx / 2 - 0.25;
    double y = plane == 0 ? yPx : yPx / 2 - 0.25;
    if (x >= 1 && x < size.width() - 2 && y >= 1 && y < size.height() - 2) {
      return bicubic(picture, plane, xPx, yPx);
    }
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    float[] taps = new float[4];
    float[] rows = new float[4];
    for (int down = 0; down < 4; down++) {
      for (int across = 0; across < 4; across++) {
        taps[across] =
            picture.plane(plane)[border.index(size, column - 1 + across, row - 1 + down)] & 255;
      }
      rows[down] = cubic(taps[0], taps[1], taps[2], taps[3], (float) (x - column));
    }
    return cubic(rows[0], rows[1], rows[2], rows[3], (float) (y - row));
  }

  private static float alongRow(byte[] samples, int width, int row, double x) {
    int column = (int) x;
    int start = row * width;
    return cubic(
        samples[start + Math.max(column - 1, 0)] & 255,
        samples[start + column] & 255,
        samples[start + Math.min(column + 1, width - 1)] & 255,
        samples[start + Math.min(column + 2, width - 1)] & 255,
        (float) (x - column));
  }

  private static float cubic(float before, float from, float to, float after, float t) {
    float slopes = (1 - t) * (to - before) - t * (after - from);
    return from + t * t * (3 - 2 * t) * (to - from) + SHARPNESS * t * (1 - t) * slopes;
  }
}
