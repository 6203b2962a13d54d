package org.ringside.server.coding;

import org.ringside.model.geometry.Rect;
import org.ringside.model.picture.Picture;

/**
 * Estimates what a block of luma will cost at one quantiser: its bits, plus its remaining error at
 * x264's exchange rate. Unlike a sum of differences, it knows that small errors cost no bits.
 */
final class BlockCost {
  private static final int SIDE = 4;

  /** x264's directional prediction saves about this much on the flat one that is tried here. */
  private static final float INTRA_SHARE = 0.85f;

  private final float[] bitsOfCoefficient = new float[SIDE * SIDE * 255 + 1];
  private final int[] rows = new int[SIDE * SIDE];

  BlockCost(int qp) {
    // The Hadamard transform below is not normalised, and gains a factor of four.
    double step = 4 * Math.pow(2, (qp - 4) / 6.0);
    for (int coefficient = 0; coefficient < bitsOfCoefficient.length; coefficient++) {
      double level = coefficient / step;
      bitsOfCoefficient[coefficient] = (float) (3.1 * Math.log(1 + 2.4 * level * level));
    }
  }

  /** When predicted from the same place in {@code prediction}. */
  float predicted(Picture source, Picture prediction, Rect block) {
    int width = source.size().width();
    byte[] a = source.luma();
    byte[] b = prediction.luma();
    float bits = 0;
    for (int y = block.top(); y + SIDE <= block.bottom(); y += SIDE) {
      for (int x = block.left(); x + SIDE <= block.right(); x += SIDE) {
        for (int row = 0, at = y * width + x; row < SIDE; row++, at += width) {
          transformRow(
              row,
              (a[at] & 255) - (b[at] & 255),
              (a[at + 1] & 255) - (b[at + 1] & 255),
              (a[at + 2] & 255) - (b[at + 2] & 255),
              (a[at + 3] & 255) - (b[at + 3] & 255));
        }
        bits += bitsOfColumns();
      }
    }
    return bits;
  }

  /** When predicted from its own neighbours. */
  float intra(Picture source, Rect block) {
    int width = source.size().width();
    byte[] a = source.luma();
    float bits = 0;
    for (int y = block.top(); y + SIDE <= block.bottom(); y += SIDE) {
      for (int x = block.left(); x + SIDE <= block.right(); x += SIDE) {
        int above = Math.max(y - 1, 0) * width + x + 2;
        int left = (y + 2) * width + Math.max(x - 1, 0);
        int flat = ((a[above] & 255) + (a[left] & 255) + 1) >> 1;
        for (int row = 0, at = y * width + x; row < SIDE; row++, at += width) {
          transformRow(
              row,
              (a[at] & 255) - flat,
              (a[at + 1] & 255) - flat,
              (a[at + 2] & 255) - flat,
              (a[at + 3] & 255) - flat);
        }
        bits += bitsOfColumns();
      }
    }
    return INTRA_SHARE * bits;
  }

  private void transformRow(int row, int a, int b, int c, int d) {
    rows[row] = a + b + c + d;
    rows[SIDE + row] = a + b - c - d;
    rows[2 * SIDE + row] = a - b - c + d;
    rows[3 * SIDE + row] = a - b + c - d;
  }

  private float bitsOfColumns() {
    float bits = 0;
    for (int at = 0; at < SIDE * SIDE; at += SIDE) {
      int a = rows[at];
      int b = rows[at + 1];
      int c = rows[at + 2];
      int d = rows[at + 3];
      bits +=
          (bitsOfCoefficient[Math.abs(a + b + c + d)] + bitsOfCoefficient[Math.abs(a + b - c - d)])
              + (bitsOfCoefficient[Math.abs(a - b - c + d)]
                  + bitsOfCoefficient[Math.abs(a - b + c - d)]);
    }
    return bits;
  }
}
