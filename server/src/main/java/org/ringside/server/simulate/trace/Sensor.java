package org.ringside.server.simulate.trace;

import java.util.SplittableRandom;
import org.ringside.model.picture.Picture;

/** Turns light into a picture, and adds a sensor's noise. */
public final class Sensor {
  public static final double LUMA_NOISE = 1.5;

  /** A chroma sample is the mean of four cells. */
  public static final double CHROMA_NOISE = LUMA_NOISE / 2;

  private static final int TABLE_BITS = 12;
  private static final byte[] LUMA_TABLE = gaussianTable(LUMA_NOISE);
  private static final byte[] CHROMA_TABLE = gaussianTable(CHROMA_NOISE);

  interface Light {
    Colour at(int x, int y);
  }

  interface Blocks {
    /** Whether to expose the 2×2 pixels whose top left one this is. */
    boolean include(int x, int y);
  }

  private Sensor() {}

  static void expose(Picture picture, Blocks blocks, Light light) {
    for (int y = 0; y < picture.size().height(); y += 2) {
      for (int x = 0; x < picture.size().width(); x += 2) {
        if (blocks.include(x, y)) {
          exposeBlock(picture, x, y, light);
        }
      }
    }
  }

  private static void exposeBlock(Picture picture, int left, int top, Light light) {
    int width = picture.size().width();
    int right = Math.min(left + 2, width);
    int bottom = Math.min(top + 2, picture.size().height());
    double blueDifference = 0;
    double redDifference = 0;
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        Colour colour = light.at(x, y);
        double red = response(colour.red());
        double blue = response(colour.blue());
        double luma = 0.299 * red + 0.587 * response(colour.green()) + 0.114 * blue;
        picture.luma()[y * width + x] = (byte) (int) (16.5 + 219 * luma);
        blueDifference += blue - luma;
        redDifference += red - luma;
      }
    }
    double scale = 224.0 / ((right - left) * (bottom - top));
    int at = top / 2 * picture.planeSize(1).width() + left / 2;
    picture.plane(1)[at] = (byte) (int) (128.5 + scale / 1.772 * blueDifference);
    picture.plane(2)[at] = (byte) (int) (128.5 + scale / 1.402 * redDifference);
  }

  private static double response(double light) {
    return light >= 1 ? 1 : light > 0 ? Math.sqrt(light) : 0;
  }

  /** Adds white Gaussian noise; the same seed gives the same noise. */
  public static void addNoise(Picture picture, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      byte[] table = plane == 0 ? LUMA_TABLE : CHROMA_TABLE;
      byte[] samples = picture.plane(plane);
      long bits = 0;
      for (int i = 0; i < samples.length; i++) {
        bits = (i & 3) == 0 ? random.nextLong() : bits >>> TABLE_BITS;
        // Limited range leaves more room at both ends than the table's largest step.
        samples[i] = (byte) (samples[i] + table[(int) bits & (table.length - 1)]);
      }
    }
  }

  /** Whole steps, each as often as a Gaussian of this deviation has it. */
  private static byte[] gaussianTable(double deviation) {
    byte[] table = new byte[1 << TABLE_BITS];
    int filled = 0;
    for (int step = 1; step < 5 * deviation; step++) {
      double z = step / deviation;
      double density = Math.exp(-z * z / 2) / (deviation * Math.sqrt(2 * Math.PI));
      for (long left = Math.round(density * table.length); left > 0; left--) {
        table[filled++] = (byte) step;
        table[filled++] = (byte) -step;
      }
    }
    return table;
  }
}
