package org.ringside.server.synthesis;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;

/** Fills a composite's holes from the background around them, and makes it a picture. */
final class Finisher {
  private static final int DIRECTIONS = 12;
  private static final int STEPS = 12;
  private static final float[] BLACK = {16, 128, 128};

  private Finisher() {}

  static Picture finish(Composite in) {
    Size size = in.size;
    float[][] colour = new float[Picture.PLANES][size.area()];
    Workers.forEach(
        size.height(),
        y -> {
          float[] fill = new float[Picture.PLANES];
          for (int x = 0, i = y * size.width(); x < size.width(); x++, i++) {
            float cover = in.cover[i];
            if (cover < 1) {
              fillFromAround(in, x, y, fill);
            }
            for (int plane = 0; plane < Picture.PLANES; plane++) {
              colour[plane][i] = cover * in.colour[plane][i] + (1 - cover) * fill[plane];
            }
          }
        });
    return toPicture(size, colour);
  }

  private static void fillFromAround(Composite in, int x, int y, float[] fill) {
    int width = in.size.width();
    int height = in.size.height();
    float behind = in.inverseDepth[y * width + x];
    float total = 1e-9f;
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      fill[plane] = total * BLACK[plane];
    }
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double angle = 2 * Math.PI * direction / DIRECTIONS;
      float reach = 2;
      for (int step = 0; step < STEPS; step++, reach *= 1.5f) {
        int column = (int) Math.round(x + reach * Math.cos(angle));
        int row = (int) Math.round(y + reach * Math.sin(angle));
        if (column < 0 || row < 0 || column >= width || row >= height) {
          break;
        }
        int i = row * width + column;
        if (in.cover[i] == 1) {
          float inFront =
              behind > 0 ? Ramp.between(0.02, 0.06, in.inverseDepth[i] / behind - 1) : 0;
          float weight = (1 - 0.99f * inFront) / reach;
          for (int plane = 0; plane < Picture.PLANES; plane++) {
            fill[plane] += weight * in.colour[plane][i];
          }
          total += weight;
          break;
        }
      }
    }
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      fill[plane] /= total;
    }
  }

  private static Picture toPicture(Size size, float[][] colour) {
    Picture picture = new Picture(size);
    for (int i = 0; i < size.area(); i++) {
      picture.luma()[i] = toByte(colour[0][i]);
    }
    Size half = size.halved();
    for (int plane = 1; plane < Picture.PLANES; plane++) {
      float[] full = colour[plane];
      for (int y = 0; y < half.height(); y++) {
        int upper = 2 * y * size.width();
        int lower = Math.min(2 * y + 1, size.height() - 1) * size.width();
        for (int x = 0; x < half.width(); x++) {
          int right = Math.min(2 * x + 1, size.width() - 1);
          float sum =
              full[upper + 2 * x] + full[upper + right] + full[lower + 2 * x] + full[lower + right];
          picture.plane(plane)[y * half.width() + x] = toByte(sum / 4);
        }
      }
    }
    return picture;
  }

  private static byte toByte(float value) {
    return (byte) Math.min(Math.max(Math.round(value), 0), 255);
  }
}
