package org.ringside.server.evaluate;

import java.util.List;
import java.util.TreeMap;

/**
 * Bjøntegaard's delta rate: the mean difference in rate at equal quality. The logarithm of the rate
 * is interpolated by monotone cubic pieces, which unlike a single cubic cannot overshoot.
 */
public final class BdRate {
  private BdRate() {}

  /**
   * How many percent more {@code test} spends than {@code anchor}, so negative for a saving. NaN if
   * the curves share no range of quality. Lossless points, whose quality is infinite, are left out.
   */
  public static double percent(List<RatePoint> anchor, List<RatePoint> test) {
    Curve first = new Curve(anchor);
    Curve second = new Curve(test);
    if (first.quality.length < 2 || second.quality.length < 2) {
      return Double.NaN;
    }
    double low = Math.max(first.quality[0], second.quality[0]);
    double high = Math.min(first.best(), second.best());
    if (high <= low) {
      return Double.NaN;
    }
    return 100
        * Math.expm1((second.integral(low, high) - first.integral(low, high)) / (high - low));
  }

  private static final class Curve {
    final double[] quality;
    final double[] logRate;

    Curve(List<RatePoint> points) {
      TreeMap<Double, Double> cheapest = new TreeMap<>();
      for (RatePoint point : points) {
        if (Double.isFinite(point.decibels()) && point.rate() > 0) {
          cheapest.merge(point.decibels(), point.rate(), Math::min);
        }
      }
      quality = cheapest.keySet().stream().mapToDouble(Double::doubleValue).toArray();
      logRate = cheapest.values().stream().mapToDouble(Math::log).toArray();
    }

    double best() {
      return quality[quality.length - 1];
    }

    double integral(double low, double high) {
      double sum = 0;
      for (int piece = 0; piece < quality.length - 1; piece++) {
        double from = Math.max(low, quality[piece]);
        double to = Math.min(high, quality[piece + 1]);
        if (to > from) {
          // Simpson's rule is exact for a cubic.
          sum +=
              (to - from) / 6 * (at(piece, from) + 4 * at(piece, (from + to) / 2) + at(piece, to));
        }
      }
      return sum;
    }

    private double at(int piece, double decibels) {
      double t = (decibels - quality[piece]) / width(piece);
      double bulge =
          (slope(piece) - secant(piece)) * (1 - t) - (slope(piece + 1) - secant(piece)) * t;
      return logRate[piece] + width(piece) * t * (secant(piece) + (1 - t) * bulge);
    }

    /** Fritsch and Butland's weighted harmonic mean of the secants on either side. */
    private double slope(int knot) {
      int last = quality.length - 1;
      if (last == 1) {
        return secant(0);
      }
      if (knot == 0 || knot == last) {
        return knot == 0 ? endSlope(0, 1) : endSlope(last - 1, last - 2);
      }
      if (secant(knot - 1) * secant(knot) <= 0) {
        return 0;
      }
      double before = 2 * width(knot) + width(knot - 1);
      double after = width(knot) + 2 * width(knot - 1);
      return (before + after) / (before / secant(knot - 1) + after / secant(knot));
    }

    private double endSlope(int outer, int inner) {
      double secant = secant(outer);
      double slope =
          secant + (secant - secant(inner)) * width(outer) / (width(outer) + width(inner));
      return slope * secant <= 0 ? 0 : Math.abs(slope) > 3 * Math.abs(secant) ? 3 * secant : slope;
    }

    private double width(int piece) {
      return quality[piece + 1] - quality[piece];
    }

    private double secant(int piece) {
      return (logRate[piece + 1] - logRate[piece]) / width(piece);
    }
  }
}
