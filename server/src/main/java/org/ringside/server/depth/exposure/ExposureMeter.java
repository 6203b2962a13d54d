package org.ringside.server.depth.exposure;

import java.util.Optional;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.geometry.Reprojection;

/** Compares two cameras' exposure on the surfaces that both see. Medians ignore occluded ones. */
public final class ExposureMeter {
  private static final int SAMPLES = 900;
  private static final int LEAST_SAMPLES = 60;
  private static final int PATCH = 4;
  private static final double DARKEST = 16;
  private static final double BRIGHTEST = 212;

  /** An offset can be told from a gain only between shades this far apart. */
  private static final double LEAST_CONTRAST = 30;

  private static final double LEAST_OFFSET = 3;
  private static final double MAX_GAIN = 4;

  private final Reprojection toOther;
  private final Size size;
  private final int spacing;

  /** By plane and match: a small square's mean colour, counted from black and from grey. */
  private final float[][] own;

  private final float[][] other;
  private final double[] values;
  private int matches;

  /** The cameras are at the sizes of their pictures. */
  public ExposureMeter(Camera ownCamera, Camera otherCamera) {
    toOther = new Reprojection(ownCamera, otherCamera);
    size = ownCamera.size();
    spacing = Math.max(2, (int) Math.sqrt((double) size.area() / SAMPLES) & ~1);
    values = new double[(size.width() / spacing + 1) * (size.height() / spacing + 1)];
    own = new float[Picture.PLANES][values.length];
    other = new float[Picture.PLANES][values.length];
  }

  /**
   * What makes the other picture look like the own one; empty where they share too little.
   *
   * @param depth of the own picture, at its size
   */
  public Optional<Exposure> measure(Picture ownPicture, DepthMap depth, Picture otherPicture) {
    matches = 0;
    for (int y = spacing / 2; y < size.height(); y += spacing) {
      matchRow(ownPicture, depth.inverseDepth(), otherPicture, y);
    }
    if (matches < LEAST_SAMPLES) {
      return Optional.empty();
    }
    double offset = offset();
    double gain = medianByLuma(0, 0, offset);
    return gain < MAX_GAIN && gain > 1 / MAX_GAIN
        ? Optional.of(
            new Exposure(gain, offset, medianByLuma(1, gain, 0), medianByLuma(2, gain, 0)))
        : Optional.empty();
  }

  private void matchRow(Picture ownPicture, float[] depth, Picture otherPicture, int y) {
    for (int x = spacing / 2; x < size.width(); x += spacing) {
      float inverseDepth = depth[y * size.width() + x];
      if (inverseDepth > 0
          && toOther.carry(x, y, inverseDepth)
          && readPatch(ownPicture, x, y, own)
          && readPatch(otherPicture, toOther.x, toOther.y, other)) {
        matches++;
      }
    }
  }

  /** Returns whether it is well exposed. */
  private boolean readPatch(Picture picture, int x, int y, float[][] patches) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int halving = Math.min(plane, 1);
      patches[plane][matches] =
          mean(
                  picture.plane(plane),
                  picture.planeSize(plane),
                  x >> halving,
                  y >> halving,
                  PATCH >> halving)
              - (plane == 0 ? Exposure.BLACK : Exposure.GREY);
    }
    return patches[0][matches] > DARKEST && patches[0][matches] < BRIGHTEST;
  }

  private static float mean(byte[] plane, Size size, int x, int y, int side) {
    int sum = 0;
    for (int row = y; row < y + side; row++) {
      int start = Math.min(size.height() - 1, row) * size.width();
      for (int column = x; column < x + side; column++) {
        sum += plane[start + Math.min(size.width() - 1, column)] & 255;
      }
    }
    return (float) sum / (side * side);
  }

  /** Of what a gain and an offset leave unexplained in a plane, for each level of luma. */
  private double medianByLuma(int plane, double gain, double offset) {
    for (int i = 0; i < matches; i++) {
      values[i] = (own[plane][i] - gain * other[plane][i] - offset) / other[0][i];
    }
    return Medians.median(values, matches);
  }

  /** Where the line through the darkest and the brightest third meets black. */
  private double offset() {
    for (int i = 0; i < matches; i++) {
      values[i] = own[0][i] + other[0][i];
    }
    double dark = Medians.ranked(values, matches, matches / 3 - 1);
    double bright = Medians.ranked(values, matches, matches - matches / 3);
    double darkLevel = medianLuma(0, dark, 0, 1);
    double contrast = medianLuma(bright, Double.MAX_VALUE, 0, 1) - darkLevel;
    double darkChange = medianLuma(0, dark, 1, -1);
    double slope = (medianLuma(bright, Double.MAX_VALUE, 1, -1) - darkChange) / contrast;
    double offset = darkChange - slope * darkLevel;
    return contrast > LEAST_CONTRAST && Math.abs(offset) > LEAST_OFFSET ? offset : 0;
  }

  /** Of a weighted sum of the two lumas, over the matches whose plain sum is in a range. */
  private double medianLuma(double least, double most, int ownWeight, int otherWeight) {
    int count = 0;
    for (int i = 0; i < matches; i++) {
      double sum = own[0][i] + other[0][i];
      if (sum >= least && sum <= most) {
        values[count++] = ownWeight * own[0][i] + otherWeight * other[0][i];
      }
    }
    return Medians.median(values, count);
  }
}
