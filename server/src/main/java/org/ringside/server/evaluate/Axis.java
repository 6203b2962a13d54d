package org.ringside.server.evaluate;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A plot's scale: round ticks from {@code low} to {@code high}, laid between two pixels. */
record Axis(double low, double high, double step, double fromPx, double toPx) {
  private static final int MOST_STEPS = 7;

  /** Holds all the finite values, and is at least 1 long. */
  static Axis over(DoubleStream values, double fromPx, double toPx) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = Math.max(range.getMax(), least + 1);
    double rough = Math.max(1, (most - least) / MOST_STEPS);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(each -> each * decade)
            .filter(each -> each >= rough)
            .findFirst()
            .orElse(10 * decade);
    return new Axis(
        Math.floor(least / step) * step, Math.ceil(most / step) * step, step, fromPx, toPx);
  }

  /** A value beyond the axis lies at its end. */
  double px(double value) {
    return fromPx + (toPx - fromPx) * (Math.min(value, high) - low) / (high - low);
  }

  List<Double> ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
        .mapToObj(index -> low + index * step)
        .toList();
  }
}
