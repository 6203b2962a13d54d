package org.ringside.server.media;

import static org.ringside.server.media.ColourMatrix.FRACTION_BITS;
import static org.ringside.server.media.ColourMatrix.clip;
import static org.ringside.server.media.ColourMatrix.fixed;

import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Pictures as packed 8-bit red, green and blue. */
public final class Rgb {
  /** Interpolated chroma is in sixteenths. */
  private static final int WEIGHT_BITS = 4;

  private static final int SHIFT = FRACTION_BITS + WEIGHT_BITS;

  private Rgb() {}

  /** Three bytes a pixel, with chroma interpolated bilinearly. */
  public static byte[] of(Picture picture) {
    Mat3 toRgb = ColourMatrix.BT601.toRgb();
    int fromY = fixed(toRgb.row0().x()) << WEIGHT_BITS;
    int redFromV = fixed(toRgb.row0().z());
    int greenFromU = fixed(toRgb.row1().y());
    int greenFromV = fixed(toRgb.row1().z());
    int blueFromU = fixed(toRgb.row2().y());
    Size size = picture.size();
    Size chroma = picture.planeSize(1);
    byte[] rgb = new byte[3 * size.area()];
    for (int y = 0, pixel = 0; y < size.height(); y++) {
      int nearRow = y / 2 * chroma.width();
      int farRow = secondNearest(y, chroma.height()) * chroma.width();
      for (int x = 0; x < size.width(); x++, pixel++) {
        int farX = secondNearest(x, chroma.width());
        int u = blend(picture.plane(1), nearRow, farRow, x / 2, farX);
        int v = blend(picture.plane(2), nearRow, farRow, x / 2, farX);
        int grey = fromY * ((picture.luma()[pixel] & 255) - 16) + (1 << (SHIFT - 1));
        rgb[3 * pixel] = clip((grey + redFromV * v) >> SHIFT);
        rgb[3 * pixel + 1] = clip((grey + greenFromU * u + greenFromV * v) >> SHIFT);
        rgb[3 * pixel + 2] = clip((grey + blueFromU * u) >> SHIFT);
      }
    }
    return rgb;
  }

  /** An int a pixel, with blue in its lowest byte. */
  public static int[] packed(Picture picture) {
    byte[] rgb = of(picture);
    int[] pixels = new int[picture.size().area()];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (rgb[3 * i] & 255) << 16 | (rgb[3 * i + 1] & 255) << 8 | (rgb[3 * i + 2] & 255);
    }
    return pixels;
  }

  private static int secondNearest(int lumaIndex, int chromaCount) {
    return Math.min(Math.max(lumaIndex / 2 + 2 * (lumaIndex & 1) - 1, 0), chromaCount - 1);
  }

  private static int blend(byte[] plane, int nearRow, int farRow, int nearX, int farX) {
    return 9 * (plane[nearRow + nearX] & 255)
        + 3 * ((plane[nearRow + farX] & 255) + (plane[farRow + nearX] & 255))
        + (plane[farRow + farX] & 255)
        - (128 << WEIGHT_BITS);
  }
}
