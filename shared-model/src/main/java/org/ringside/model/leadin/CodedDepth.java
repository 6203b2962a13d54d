package org.ringside.model.leadin;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** A decoded depth picture, read at the pixels of its view, which is usually larger. */
public final class CodedDepth {
  /** Neighbours further apart than this many codes lie on different surfaces. */
  private static final int EDGE_CODES = 18;

  private final byte[] codes;
  private final int width;
  private final int height;
  private final int[] columns16;
  private final int[] rows16;
  private final double farthest;
  private final double perSubcode;
  private final double[] ofCode = new double[256];

  public CodedDepth(Picture depth, Size viewSize, DepthCodes meaning) {
    codes = depth.luma();
    width = depth.size().width();
    height = depth.size().height();
    columns16 = positions16(viewSize.width(), width);
    rows16 = positions16(viewSize.height(), height);
    farthest = meaning.inverseDepth(DepthCodes.FARTHEST);
    perSubcode = meaning.inverseDepthPerCode() / 256;
    for (int code = 0; code < ofCode.length; code++) {
      ofCode[code] = inverseDepth(code << 8);
    }
  }

  /** Where each view pixel's centre lies among the depth samples, in sixteenths. */
  private static int[] positions16(int viewPixels, int samples) {
    int[] positions = new int[viewPixels];
    for (int pixel = 0; pixel < viewPixels; pixel++) {
      int position = (int) ((2L * pixel + 1) * 8 * samples / viewPixels) - 8;
      positions[pixel] = Math.min(Math.max(position, 0), 16 * (samples - 1));
    }
    return positions;
  }

  /** Fills a map of the view's size. */
  public void expandInto(DepthMap depth) {
    float[] inverseDepth = depth.inverseDepth();
    double[] row = new double[columns16.length];
    for (int y = 0; y < rows16.length; y++) {
      smoothRow(y, 0, row.length, row);
      for (int x = 0; x < row.length; x++) {
        inverseDepth[y * row.length + x] = (float) row[x];
      }
    }
  }

  /** The inverse depth of the nearest sample. */
  double nearest(int x, int y) {
    return ofCode[nearestCode(x, y)];
  }

  /** Inverse depth by column, interpolated within a surface but never across an edge. */
  void smoothRow(int y, int fromX, int toX, double[] out) {
    int upper = (rows16[y] >> 4) * width;
    int lower = Math.min((rows16[y] >> 4) + 1, height - 1) * width;
    int down = rows16[y] & 15;
    for (int x = fromX; x < toX; ) {
      int left = columns16[x] >> 4;
      int right = Math.min(left + 1, width - 1);
      int a = codes[upper + left] & 255;
      int b = codes[upper + right] & 255;
      int c = codes[lower + left] & 255;
      int d = codes[lower + right] & 255;
      int spread =
          Math.max(Math.max(a, b), Math.max(c, d)) - Math.min(Math.min(a, b), Math.min(c, d));
      int onLeft = 16 * a + down * (c - a);
      int rise = 16 * b + down * (d - b) - onLeft;
      do {
        out[x] =
            spread > EDGE_CODES
                ? nearest(x, y)
                : inverseDepth(16 * onLeft + (columns16[x] & 15) * rise);
      } while (++x < toX && columns16[x] >> 4 == left);
    }
  }

  private int nearestCode(int x, int y) {
    return codes[((rows16[y] + 8) >> 4) * width + ((columns16[x] + 8) >> 4)] & 255;
  }

  private double inverseDepth(int code256) {
    int clamped = Math.min(Math.max(code256, DepthCodes.FARTHEST << 8), DepthCodes.NEAREST << 8);
    return farthest + (clamped - (DepthCodes.FARTHEST << 8)) * perSubcode;
  }
}
