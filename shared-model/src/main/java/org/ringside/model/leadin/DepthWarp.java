package org.ringside.model.leadin;

import java.util.Arrays;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.Picture;
import org.ringside.model.projection.Projected;
import org.ringside.model.projection.ViewProjection;

/** Warps a reference's depth forward into a view, which has no depth yet to warp backward by. */
public final class DepthWarp {
  private DepthWarp() {}

  /** Fills all of {@code result}, which has the size of {@code depth}, and leaves no holes. */
  public static void warp(
      ViewRig rig, int viewIndex, int referenceIndex, Picture depth, Warped result) {
    byte[] codes = result.picture().luma();
    Arrays.fill(codes, (byte) 0);
    Arrays.fill(result.sources(), (byte) 0);
    Arrays.fill(result.picture().plane(1), (byte) 128);
    Arrays.fill(result.picture().plane(2), (byte) 128);
    scatter(rig, ViewProjection.between(rig, referenceIndex, viewIndex), depth, codes);
    int width = depth.size().width();
    for (int row = 0; row < codes.length; row += width) {
      fillFromBehind(codes, row, width);
    }
    closeCracks(codes, width);
  }

  private static void scatter(ViewRig rig, ViewProjection projection, Picture depth, byte[] codes) {
    DepthCodes meaning = new DepthCodes(rig.depthRange());
    double farthest = meaning.inverseDepth(DepthCodes.FARTHEST);
    double perCode = meaning.inverseDepthPerCode();
    int width = depth.size().width();
    int height = depth.size().height();
    double scaleX = (double) rig.size().width() / width;
    double scaleY = (double) rig.size().height() / height;
    Projected seen = new Projected();
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int steps = clampCode(depth.luma()[y * width + x] & 255) - DepthCodes.FARTHEST;
        projection.project(
            (x + 0.5) * scaleX - 0.5, (y + 0.5) * scaleY - 0.5, farthest + steps * perCode, seen);
        double column = (seen.x + 0.5) / scaleX;
        double row = (seen.y + 0.5) / scaleY;
        if (seen.inverseDepth > 0 && column >= 0 && column < width && row >= 0 && row < height) {
          int code =
              clampCode((int) Math.min((seen.inverseDepth - farthest) / perCode + 16.5, 255));
          int target = ((int) row) * width + (int) column;
          codes[target] = (byte) Math.max(codes[target] & 255, code);
        }
      }
    }
  }

  /** Gives each gap of a row the farther of its two ends; an empty row repeats the one above. */
  private static void fillFromBehind(byte[] codes, int row, int width) {
    for (int x = 0; x < width; x++) {
      int start = x;
      while (x < width && codes[row + x] == 0) {
        x++;
      }
      if (x - start == width && row > 0) {
        System.arraycopy(codes, row - width, codes, row, width);
      } else if (x > start) {
        int before = start > 0 ? codes[row + start - 1] & 255 : 255;
        int after = x < width ? codes[row + x] & 255 : 255;
        int fill = x - start == width ? DepthCodes.FARTHEST : Math.min(before, after);
        Arrays.fill(codes, row + start, row + x, (byte) fill);
      }
    }
  }

  /** Where a surface is stretched, what lies behind it shows through single samples. */
  private static void closeCracks(byte[] codes, int width) {
    for (int at = width; at < codes.length - width; at++) {
      int across = Math.min(codes[at - 1] & 255, codes[at + 1] & 255);
      int down = Math.min(codes[at - width] & 255, codes[at + width] & 255);
      codes[at] = (byte) Math.max(codes[at] & 255, Math.max(across, down));
    }
  }

  private static int clampCode(int code) {
    return Math.min(Math.max(code, DepthCodes.FARTHEST), DepthCodes.NEAREST);
  }
}
