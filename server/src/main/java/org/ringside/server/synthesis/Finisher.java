package org.ringside.server.synthesis;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;

/** Fills a composite's holes, takes the steps out of its depth edges, and makes it a picture. */
final class Finisher {
  private static final int DIRECTIONS = 12;
  private static final int STEPS = 12;
  private static final int STEPS_PAST_RIM = 2;
  private static final float FOREGROUND_DISCOUNT = 0.9f;
  private static final float EDGE_SOFTENING = 0.6f;
  private static final float[] BLACK = {16, 128, 128};

  private final Composite in;
  private final int width;
  private final float[][] out;

  private Finisher(Composite in) {
    this.in = in;
    width = in.size.width();
    out = new float[Picture.PLANES][in.size.area()];
  }

  static Picture finish(Composite in) {
    Finisher finisher = new Finisher(in);
    Workers.forEach(in.size.height(), finisher::finishRow);
    return toPicture(in.size, finisher.out);
  }

  private void finishRow(int y) {
    float[] sum = new float[Picture.PLANES];
    for (int x = 0, i = y * width; x < width; x++, i++) {
      boolean hole = in.cover[i] < 1;
      float amount = hole ? 1 - in.cover[i] : EDGE_SOFTENING * edgeAt(x, y);
      Arrays.fill(sum, 0);
      float total = amount == 0 ? 1 : hole ? addBackground(x, y, sum) : addNeighbours(x, y, sum);
      for (int plane = 0; plane < Picture.PLANES; plane++) {
        float around = total > 0 ? sum[plane] / total : BLACK[plane];
        out[plane][i] = in.colour[plane][i] + amount * (around - in.colour[plane][i]);
      }
    }
  }

  private float edgeAt(int x, int y) {
    float[] depth = in.inverseDepth;
    float twice = 2 * depth[index(x, y)];
    float across = Math.abs(depth[index(x - 1, y)] + depth[index(x + 1, y)] - twice);
    float down = Math.abs(depth[index(x, y - 1)] + depth[index(x, y + 1)] - twice);
    return Ramp.inFront(Math.max(across, down) * in.parallaxPx);
  }

  private float addNeighbours(int x, int y, float[] sum) {
    float total = add(index(x, y), 1, sum);
    for (int side = -1; side <= 1; side += 2) {
      total += add(index(x + side, y), 1, sum) + add(index(x, y + side), 1, sum);
    }
    return total;
  }

  /** Adds the first covered pixel in each direction; one in front of the hole counts little. */
  private float addBackground(int x, int y, float[] sum) {
    float behind = in.inverseDepth[index(x, y)];
    // Beyond the rim of a part of a sphere there is no background to continue.
    int steps = behind == 0 && in.ofSpheres ? STEPS_PAST_RIM : STEPS;
    float total = 0;
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double cos = Math.cos(2 * Math.PI * direction / DIRECTIONS);
      double sin = Math.sin(2 * Math.PI * direction / DIRECTIONS);
      float reach = 2;
      for (int step = 0; step < steps; step++, reach *= 1.5f) {
        int i = index((int) Math.round(x + reach * cos), (int) Math.round(y + reach * sin));
        if (in.cover[i] == 1) {
          float leadPx = behind > 0 ? (in.inverseDepth[i] - behind) * in.parallaxPx : 0;
          total += add(i, (1 - FOREGROUND_DISCOUNT * Ramp.inFront(leadPx)) / reach, sum);
          break;
        }
      }
    }
    return total;
  }

  private float add(int i, float weight, float[] sum) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      sum[plane] += weight * in.cover[i] * in.colour[plane][i];
    }
    return weight * in.cover[i];
  }

  private int index(int x, int y) {
    return in.border.index(in.size, x, y);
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
