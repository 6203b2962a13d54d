package org.ringside.server.coding;

import org.ringside.model.geometry.Rect;
import org.ringside.model.leadin.BlockMap;
import org.ringside.model.leadin.Brightness;
import org.ringside.model.leadin.Warped;
import org.ringside.model.picture.Picture;

/** Finds the correction that brings a warp closest to the picture that it predicts. */
final class BrightnessFit {
  /** A larger difference shows wrong depth, not exposure. */
  private static final int OUTLIER_LEVELS = 48;

  private static final int MIN_SAMPLES = 256;
  private static final double MIN_VARIANCE = 25;

  private double count;
  private double warpSum;
  private double sourceSum;
  private double warpSquares;
  private double sourceSquares;
  private double uDifference;
  private double vDifference;

  private BrightnessFit() {}

  static Brightness of(Picture source, Warped warped, BlockMap blocks) {
    BrightnessFit fit = new BrightnessFit();
    for (int block = 0; block < blocks.count(); block++) {
      if (blocks.isWarped(block)) {
        fit.add(source, warped, blocks.bounds(block));
      }
    }
    return fit.count < MIN_SAMPLES ? Brightness.UNCHANGED : fit.result();
  }

  private void add(Picture source, Warped warped, Rect block) {
    int width = source.size().width();
    Picture warp = warped.picture();
    for (int y = block.top(); y < block.bottom(); y += 4) {
      for (int x = block.left(); x < block.right(); x += 2) {
        int wanted = (source.luma()[y * width + x] & 255) - 128;
        int got = (warp.luma()[y * width + x] & 255) - 128;
        if (warped.sources()[y * width + x] != Warped.HOLE
            && Math.abs(wanted - got) < OUTLIER_LEVELS) {
          int chroma = y / 2 * (width / 2) + x / 2;
          count++;
          warpSum += got;
          sourceSum += wanted;
          warpSquares += got * got;
          sourceSquares += wanted * wanted;
          uDifference += (source.plane(1)[chroma] & 255) - (warp.plane(1)[chroma] & 255);
          vDifference += (source.plane(2)[chroma] & 255) - (warp.plane(2)[chroma] & 255);
        }
      }
    }
  }

  /** Matches mean and spread. A regression would read every misplaced edge as lost contrast. */
  private Brightness result() {
    double warpMean = warpSum / count;
    double sourceMean = sourceSum / count;
    double warpVariance = warpSquares / count - warpMean * warpMean;
    double sourceVariance = Math.max(sourceSquares / count - sourceMean * sourceMean, 0);
    double ratio = warpVariance < MIN_VARIANCE ? 1 : Math.sqrt(sourceVariance / warpVariance);
    int gain = (int) Math.min(Math.round(ratio * Brightness.UNIT_GAIN), 255);
    return new Brightness(
        gain,
        offset(sourceMean - warpMean * gain / Brightness.UNIT_GAIN),
        offset(uDifference / count),
        offset(vDifference / count));
  }

  private static int offset(double levels) {
    return (int) Math.max(-128, Math.min(127, Math.round(levels)));
  }
}
