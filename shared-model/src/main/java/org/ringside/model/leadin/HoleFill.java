package org.ringside.model.leadin;

import java.util.Arrays;
import org.ringside.model.picture.Picture;

/** Guesses what no reference sees, for a lead-in that has no plate. It is background, mostly. */
final class HoleFill {
  private HoleFill() {}

  /** Each gap in a row repeats its farther end, and an empty row repeats a neighbouring one. */
  static void fill(Warped warped, CodedDepth depth) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      byte[] samples = warped.picture().plane(plane);
      int width = warped.picture().planeSize(plane).width();
      int height = warped.picture().planeSize(plane).height();
      int firstSeen = -1;
      for (int y = 0; y < height; y++) {
        if (fillRow(warped, depth, plane, y)) {
          firstSeen = firstSeen < 0 ? y : firstSeen;
        } else if (firstSeen >= 0) {
          System.arraycopy(samples, (y - 1) * width, samples, y * width, width);
        }
      }
      for (int y = 0; y < firstSeen; y++) {
        System.arraycopy(samples, firstSeen * width, samples, y * width, width);
      }
      if (firstSeen < 0) {
        Arrays.fill(samples, (byte) 128);
      }
    }
  }

  /** False if the row is all hole. */
  private static boolean fillRow(Warped warped, CodedDepth depth, int plane, int y) {
    int shift = plane == 0 ? 0 : 1;
    int width = warped.picture().planeSize(plane).width();
    int lumaRow = (y << shift) * (width << shift);
    byte[] samples = warped.picture().plane(plane);
    for (int x = 0; x < width; x++) {
      int start = x;
      while (x < width && warped.sources()[lumaRow + (x << shift)] == Warped.HOLE) {
        x++;
      }
      if (x - start == width) {
        return false;
      }
      if (x > start) {
        boolean fromLeft =
            x == width
                || (start > 0
                    && depth.nearest((start - 1) << shift, y << shift)
                        <= depth.nearest(x << shift, y << shift));
        // The very last sample is often mixed with what hides the gap, so the one before it serves.
        int from = fromLeft ? Math.max(start - 2, 0) : x;
        Arrays.fill(samples, y * width + start, y * width + x, samples[y * width + from]);
      }
    }
    return true;
  }
}
