package org.ringside.server.media;

import static org.ringside.server.media.ColourMatrix.FRACTION_BITS;
import static org.ringside.server.media.ColourMatrix.HALF;
import static org.ringside.server.media.ColourMatrix.fixed;

import org.ringside.model.geometry.Mat3;
import org.ringside.model.picture.Picture;

/**
 * Changes pictures from one YUV matrix to another in place. The scaler would go through 8-bit RGB,
 * which is slower, rounds twice and clips.
 */
final class MatrixChange {
  /** Clips any value from −384 to 639, by its low ten bits. */
  private static final byte[] CLIPPED = new byte[1024];

  static {
    for (int value = -384; value < 640; value++) {
      CLIPPED[value & 1023] = ColourMatrix.clip(value);
    }
  }

  private final int yFromU;
  private final int yFromV;
  private final int uFromU;
  private final int uFromV;
  private final int vFromU;
  private final int vFromV;

  /** Grey stays grey, so the first column of {@code change} is not needed. */
  MatrixChange(Mat3 change) {
    yFromU = fixed(change.row0().y());
    yFromV = fixed(change.row0().z());
    uFromU = fixed(change.row1().y());
    uFromV = fixed(change.row1().z());
    vFromU = fixed(change.row2().y());
    vFromV = fixed(change.row2().z());
  }

  void applyTo(Picture picture) {
    int width = picture.size().width();
    int chromaWidth = picture.planeSize(1).width();
    int[] lifts = new int[chromaWidth];
    for (int y = 0; y < picture.size().height(); y++) {
      if (y % 2 == 0) {
        changeChroma(picture.plane(1), picture.plane(2), y / 2 * chromaWidth, lifts);
      }
      lift(picture.luma(), y * width, width, lifts);
    }
  }

  /** Notes what each sample adds to its luma. */
  private void changeChroma(byte[] us, byte[] vs, int row, int[] lifts) {
    for (int x = 0; x < lifts.length; x++) {
      int u = (us[row + x] & 255) - 128;
      int v = (vs[row + x] & 255) - 128;
      lifts[x] = (yFromU * u + yFromV * v + HALF) >> FRACTION_BITS;
      us[row + x] = CLIPPED[(128 + ((uFromU * u + uFromV * v + HALF) >> FRACTION_BITS)) & 1023];
      vs[row + x] = CLIPPED[(128 + ((vFromU * u + vFromV * v + HALF) >> FRACTION_BITS)) & 1023];
    }
  }

  private static void lift(byte[] luma, int row, int width, int[] lifts) {
    for (int pair = 0; pair < width >> 1; pair++) {
      int at = row + 2 * pair;
      luma[at] = CLIPPED[((luma[at] & 255) + lifts[pair]) & 1023];
      luma[at + 1] = CLIPPED[((luma[at + 1] & 255) + lifts[pair]) & 1023];
    }
    if (width % 2 == 1) {
      luma[row + width - 1] = CLIPPED[((luma[row + width - 1] & 255) + lifts[width >> 1]) & 1023];
    }
  }
}
