package org.ringside.server.depth.exposure;

/** Medians and other ranks, without sorting. Each reorders the first {@code count} values. */
final class Medians {
  private Medians() {}

  static double median(double[] values, int count) {
    return (ranked(values, count, (count - 1) / 2) + ranked(values, count, count / 2)) / 2;
  }

  /** The value that sorting would put at {@code rank}: Hoare's selection. */
  static double ranked(double[] values, int count, int rank) {
    int from = 0;
    int to = count - 1;
    while (from < to) {
      double pivot = values[rank];
      int low = from;
      int high = to;
      while (low <= high) {
        if (values[low] < pivot) {
          low++;
        } else if (values[high] > pivot) {
          high--;
        } else {
          double value = values[low];
          values[low++] = values[high];
          values[high--] = value;
        }
      }
      from = high < rank ? low : from;
      to = rank < low ? high : to;
    }
    return values[rank];
  }
}
