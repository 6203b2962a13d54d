package org.ringside.server.coding;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** Turns a view's depth into the smaller picture that its depth track carries. */
final class DepthReducer {
  /** Samples further apart than this many codes lie on different surfaces. */
  private static final int EDGE_CODES = 8;

  private final DepthCodes codes;
  private final DepthMap reduced;
  private final Picture picture;
  private final byte[] previous;

  DepthReducer(DepthCodes codes, Size trackSize) {
    this.codes = codes;
    reduced = new DepthMap(trackSize);
    picture = new Picture(trackSize);
    previous = new byte[trackSize.area()];
  }

  /** The depth picture, which holds until the next call. */
  Picture reduce(DepthMap depth) {
    System.arraycopy(picture.luma(), 0, previous, 0, previous.length);
    int width = depth.size().width();
    int height = depth.size().height();
    int columns = reduced.size().width();
    int rows = reduced.size().height();
    float[] from = depth.inverseDepth();
    float[] to = reduced.inverseDepth();
    float edge = (float) (EDGE_CODES * codes.inverseDepthPerCode());
    long step = ((long) width << 32) / columns + 1;
    for (int row = 0; row < rows; row++) {
      // The samples a quarter and three quarters of the way across the reduced one.
      int upper = (int) ((4L * row + 1) * height / (4L * rows)) * width;
      int lower = (int) ((4L * row + 3) * height / (4L * rows)) * width;
      for (int column = 0; column < columns; column++) {
        int left = (int) (((4 * column + 1) * step) >> 34);
        int right = (int) (((4 * column + 3) * step) >> 34);
        to[row * columns + column] =
            merge(
                from[upper + left],
                from[upper + right],
                from[lower + left],
                from[lower + right],
                edge);
      }
    }
    codes.encode(reduced, picture);
    return picture;
  }

  /** Whether the latest picture differs from the one before it. */
  boolean changed() {
    return !Arrays.equals(picture.luma(), previous);
  }

  /**
   * The mean on a surface. At an edge a mean would float in mid-air: the majority wins, and a tie
   * goes to the nearer.
   */
  private static float merge(float a, float b, float c, float d, float edge) {
    if (Math.abs(a - d) + Math.abs(b - c) + Math.abs(a - b) < edge) {
      return (a + b + c + d) / 4;
    }
    return Math.max(
        Math.min(Math.max(a, b), Math.max(c, d)), Math.max(Math.min(a, b), Math.min(c, d)));
  }
}
