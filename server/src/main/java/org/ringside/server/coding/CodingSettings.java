package org.ringside.server.coding;

import java.util.Locale;
import org.ringside.model.layout.Hypercube.PathRule;

/**
 * How a stream is coded.
 *
 * @param qp the quantiser of P pictures; under a ceiling, the finest that they get
 * @param ceilingBitsPerSecond for one view's colour and depth over any group, or 0 for none
 * @param plateInterval every how many groups a plate group comes, or 0 for never
 * @param everyPicture whether each picture, and not only the anchor, is predicted between views
 */
public record CodingSettings(
    int qp,
    long ceilingBitsPerSecond,
    Prediction prediction,
    int groupLength,
    int plateInterval,
    Effort effort,
    PathRule pathRule,
    boolean everyPicture) {

  public static final int DEFAULT_QP = 25;
  public static final int DEFAULT_PLATE_INTERVAL = 8;
  public static final int MIN_QP = 10;
  public static final int MAX_QP = 51;
  public static final long LOWEST_CEILING_BITS_PER_SECOND = 100_000;

  /** What lead-ins are made of. The last two are comparisons, and use no plates. */
  public enum Prediction {
    GEOMETRIC,
    DISPARITY,
    NONE
  }

  /** x264's presets, less {@code ultrafast}, which cannot hold a lead-in's quantiser. */
  public enum Effort {
    /** {@code fastest} without deblocking: two thirds of the time, for half a decibel. */
    DRAFT,
    /** {@code superfast} with CAVLC: half the time, a quarter for lead-ins, and 4% more bytes. */
    FASTEST,
    SUPERFAST,
    VERYFAST,
    FASTER,
    FAST,
    MEDIUM,
    SLOW;

    String x264Preset() {
      return (compareTo(FASTEST) <= 0 ? SUPERFAST : this).name().toLowerCase(Locale.ROOT);
    }

    /** To follow other options. */
    String x264Options() {
      String fastest = compareTo(FASTEST) <= 0 ? ":cabac=0:partitions=none:weightp=0" : "";
      return fastest + (this == DRAFT ? ":no-deblock=1:8x8dct=0" : "");
    }
  }

  /** Groups of one second. */
  public static CodingSettings defaults(double fps) {
    return new CodingSettings(
        DEFAULT_QP,
        0,
        Prediction.GEOMETRIC,
        (int) Math.max(1, Math.round(fps)),
        DEFAULT_PLATE_INTERVAL,
        Effort.VERYFAST,
        PathRule.SMALLEST_SUM,
        false);
  }

  boolean usesPlates() {
    return plateInterval > 0 && prediction == Prediction.GEOMETRIC;
  }

  public CodingSettings withQp(int newQp) {
    return new CodingSettings(
        newQp,
        ceilingBitsPerSecond,
        prediction,
        groupLength,
        plateInterval,
        effort,
        pathRule,
        everyPicture);
  }

  public CodingSettings withPlateInterval(int groups) {
    return new CodingSettings(
        qp, ceilingBitsPerSecond, prediction, groupLength, groups, effort, pathRule, everyPicture);
  }
}
