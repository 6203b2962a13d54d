package org.ringside.server.cues.outline;

/** How far apart two paths are. */
final class Hausdorff {
  private Hausdorff() {}

  /** Whether every pixel of each path lies within a distance of the other path. */
  static boolean isWithin(int[] a, int[] b, double distancePx) {
    int limit = (int) (distancePx * distancePx);
    return isCovered(a, b, limit) && isCovered(b, a, limit);
  }

  private static boolean isCovered(int[] path, int[] by, int squaredLimit) {
    int partner = 0;
    for (int point : path) {
      // The next partner is seldom far from the last.
      int tried = 0;
      for (; tried < 2 * by.length; tried++) {
        int index = partner + (tried % 2 == 0 ? -tried / 2 : (tried + 1) / 2);
        if (index >= 0
            && index < by.length
            && Points.squaredDistance(point, by[index]) <= squaredLimit) {
          partner = index;
          break;
        }
      }
      if (tried == 2 * by.length) {
        return false;
      }
    }
    return true;
  }

  /** The sum, over both paths' pixels, of the squared distance to the other path. */
  static long mismatch(int[] a, int[] b) {
    return oneWay(a, b) + oneWay(b, a);
  }

  private static long oneWay(int[] from, int[] to) {
    long sum = 0;
    for (int point : from) {
      int least = Integer.MAX_VALUE;
      for (int other : to) {
        least = Math.min(least, Points.squaredDistance(point, other));
      }
      sum += least;
    }
    return sum;
  }
}
