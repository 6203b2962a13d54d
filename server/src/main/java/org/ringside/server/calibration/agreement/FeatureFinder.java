package org.ringside.server.calibration.agreement;

import boofcv.abst.feature.detect.extract.ConfigExtract;
import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.filter.derivative.GradientSobel;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.concurrency.BoofConcurrency;
import boofcv.factory.feature.detect.extract.FactoryFeatureExtractor;
import boofcv.factory.feature.detect.intensity.FactoryIntensityPointAlg;
import boofcv.struct.QueueCorner;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayS16;
import boofcv.struct.image.GrayU8;
import georegression.struct.point.Point2D_I16;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Finds corners at three scales, described so that turns and exposure do not matter, as ORB is. */
final class FeatureFinder {
  private static final int WORKING_SIDE_PX = 640;
  private static final int[] CORNERS_BY_SCALE = {500, 220, 100};
  private static final int RADIUS_PX = 13;
  private static final int LOOK_BITS = 256;

  /** Above what a sensor's noise gives on a blank wall. */
  private static final float LEAST_STRENGTH = 2500;

  /** Corners are shared out over this many cells each way, so that one busy thing has not all. */
  private static final int CELLS = 6;

  private static final double[] PROBES = probes();

  static {
    // Cameras are worked on side by side already.
    BoofConcurrency.USE_CONCURRENT = false;
  }

  private FeatureFinder() {}

  /** The size at which a picture is looked at, and in which its features' places are given. */
  static Size workingSize(Size size) {
    return shrunk(
        size, Math.max(1.0, 1.0 * Math.max(size.width(), size.height()) / WORKING_SIDE_PX));
  }

  static List<Feature> find(Picture picture) {
    GrayU8 full = new GrayU8(0, 0);
    full.setData(picture.luma());
    full.reshape(picture.size().width(), picture.size().height());
    Size size = workingSize(picture.size());
    GrayU8 working = resized(full, size);
    List<Feature> features = new ArrayList<>();
    for (int level = 0; level < CORNERS_BY_SCALE.length; level++) {
      Size smaller = shrunk(size, Math.pow(2, level / 2.0));
      if (Math.min(smaller.width(), smaller.height()) > 3 * RADIUS_PX) {
        find(resized(working, smaller), size, CORNERS_BY_SCALE[level], features);
      }
    }
    return features;
  }

  private static void find(GrayU8 image, Size working, int most, List<Feature> features) {
    GrayS16 alongX = new GrayS16(image.width, image.height);
    GrayS16 alongY = new GrayS16(image.width, image.height);
    GradientSobel.process(image, alongX, alongY, null);
    GrayF32 strength = new GrayF32(image.width, image.height);
    FactoryIntensityPointAlg.shiTomasi(2, false, GrayS16.class).process(alongX, alongY, strength);
    QueueCorner corners = new QueueCorner();
    FactoryFeatureExtractor.nonmax(new ConfigExtract(2, LEAST_STRENGTH, RADIUS_PX + 1, true))
        .process(strength, null, null, null, corners);
    GrayU8 smooth = BlurImageOps.gaussian(image, null, 1.3, 2, null);
    double scaleX = 1.0 * working.width() / image.width;
    double scaleY = 1.0 * working.height() / image.height;
    for (Point2D_I16 corner : spreadOut(corners.toList(), strength, most)) {
      int x = corner.x;
      int y = corner.y;
      double angle = brighterSide(smooth, x, y);
      float peak = strength.get(x, y);
      features.add(
          new Feature(
              (x + 0.5 + summit(strength.get(x - 1, y), peak, strength.get(x + 1, y))) * scaleX
                  - 0.5,
              (y + 0.5 + summit(strength.get(x, y - 1), peak, strength.get(x, y + 1))) * scaleY
                  - 0.5,
              angle,
              scaleX,
              look(smooth, x, y, angle)));
    }
  }

  /** The strongest of each cell, then the second strongest of each, and so on. */
  private static List<Point2D_I16> spreadOut(
      List<Point2D_I16> corners, GrayF32 strength, int most) {
    record Ranked(Point2D_I16 corner, int rank) {}
    int[] seen = new int[CELLS * CELLS];
    List<Point2D_I16> sorted = new ArrayList<>(corners);
    sorted.sort(Comparator.comparingDouble(corner -> -strength.get(corner.x, corner.y)));
    List<Ranked> ranked = new ArrayList<>();
    for (Point2D_I16 corner : sorted) {
      int cell = corner.y * CELLS / strength.height * CELLS + corner.x * CELLS / strength.width;
      ranked.add(new Ranked(corner, seen[cell]++));
    }
    return ranked.stream()
        .sorted(Comparator.comparingInt(Ranked::rank))
        .limit(most)
        .map(Ranked::corner)
        .toList();
  }

  /** Where the parabola through three neighbours peaks, from the middle one. */
  private static double summit(double before, double peak, double after) {
    return (after - before) / (2 * (2 * peak - before - after));
  }

  private static double brighterSide(GrayU8 image, int x, int y) {
    int momentX = 0;
    int momentY = 0;
    for (int dy = -RADIUS_PX; dy <= RADIUS_PX; dy++) {
      int reach = (int) Math.sqrt(RADIUS_PX * RADIUS_PX - dy * dy);
      for (int dx = -reach; dx <= reach; dx++) {
        int value = image.unsafe_get(x + dx, y + dy);
        momentX += dx * value;
        momentY += dy * value;
      }
    }
    return Math.atan2(momentY, momentX);
  }

  private static Feature.Look look(GrayU8 image, int x, int y, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    long[] words = new long[LOOK_BITS / Long.SIZE];
    for (int bit = 0; bit < LOOK_BITS; bit++) {
      int difference =
          probe(image, x, y, cos, sin, 2 * bit) - probe(image, x, y, cos, sin, 2 * bit + 1);
      words[bit / Long.SIZE] |= (long) (difference >>> 31) << bit;
    }
    return new Feature.Look(words[0], words[1], words[2], words[3]);
  }

  private static int probe(GrayU8 image, int x, int y, double cos, double sin, int index) {
    double along = PROBES[2 * index];
    double across = PROBES[2 * index + 1];
    return image.unsafe_get(
        (int) (x + 0.5 + cos * along - sin * across), (int) (y + 0.5 + sin * along + cos * across));
  }

  /** Pairs of places near one another: far-apart ones would mostly repeat the brighter side. */
  private static double[] probes() {
    Random random = new Random(1);
    double[] probes = new double[4 * LOOK_BITS];
    for (int at = 0; at < probes.length; ) {
      double x = random.nextGaussian() * RADIUS_PX / 2;
      double y = random.nextGaussian() * RADIUS_PX / 2;
      double otherX = x + random.nextGaussian() * RADIUS_PX / 3;
      double otherY = y + random.nextGaussian() * RADIUS_PX / 3;
      if (Math.max(Math.hypot(x, y), Math.hypot(otherX, otherY)) < RADIUS_PX
          && Math.hypot(otherX - x, otherY - y) > 3) {
        System.arraycopy(new double[] {x, y, otherX, otherY}, 0, probes, at, 4);
        at += 4;
      }
    }
    return probes;
  }

  private static Size shrunk(Size size, double factor) {
    return new Size(
        (int) Math.max(1, Math.round(size.width() / factor)),
        (int) Math.max(1, Math.round(size.height() / factor)));
  }

  private static GrayU8 resized(GrayU8 image, Size size) {
    if (image.width == size.width() && image.height == size.height()) {
      return image;
    }
    GrayU8 smaller = new GrayU8(size.width(), size.height());
    AverageDownSampleOps.down(image, smaller);
    return smaller;
  }
}
