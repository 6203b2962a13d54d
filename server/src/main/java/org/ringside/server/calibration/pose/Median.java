package org.ringside.server.calibration.pose;

import java.util.stream.DoubleStream;

/** The middle of some numbers. */
public final class Median {
  private Median() {}

  /** The upper one of two in the middle; NaN of none. */
  public static double of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
