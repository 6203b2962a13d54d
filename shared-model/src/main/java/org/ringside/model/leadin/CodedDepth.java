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

  public CodedDepth(Picture depth, Size viewSize, DepthCodes meaning) {
    codes = depth.luma();
    width = depth.size().width();
    height = depth.size().height();
    columns16 = positions16(viewSize.width(), width);
    rows16 = positions16(viewSize.height(), height);
    farthest = meaning.inverseDepth(DepthCodes.FARTHEST);
    perSubcode = meaning.inverseDepthPerCode() / 256;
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
    for (int y = 0; y < rows16.length; y++) {
      for (int x = 0; x < columns16.length; x++) {
        inverseDepth[y * columns16.length + x] = (float) smooth(x, y);
      }
    }
  }

  /** The inverse depth of the nearest sample. */
  double nearest(int x, int y) {
    return inverseDepth(nearestCode(x, y) << 8);
  }

  /** Inverse depth, interpolated within a surface but never across an edge. */
  double smooth(int x, int y) {
    int left = columns16[x] >> 4;
    int right = Math.min(left + 1, width - 1);
    int upper = (rows16[y] >> 4) * width;
    int lower = Math.min((rows16[y] >> 4) + 1, height - 1) * width;
    int a = codes[upper + left] & 255;
    int b = codes[upper + right] & 255;
    int c = codes[lower + left] & 255;
    int d = codes[lower + right] & 255;
    if (Math.max(Math.max(a, b), Math.max(c, d)) - Math.min(Math.min(a, b), Math.min(c, d))
        > EDGE_CODES) {
      return nearest(x, y);
    }
    int across = columns16[x] & 15;
    int down = rows16[y] & 15;
    return inverseDepth(
        (16 - down) * ((16 - across) * a + across * b) + down * ((16 - across) * c + across * d));
  }

  private int nearestCode(int x, int y) {
    return codes[((rows16[y] + 8) >> 4) * width + ((columns16[x] + 8) >> 4)] & 255;
  }

  private double inverseDepth(int code256) {
    int clamped = Math.min(Math.max(code256, DepthCodes.FARTHEST << 8), DepthCodes.NEAREST << 8);
    return farthest + (clamped - (DepthCodes.FARTHEST << 8)) * perSubcode;
  }
}
