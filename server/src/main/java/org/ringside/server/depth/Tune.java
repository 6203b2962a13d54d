package org.ringside.server.depth;

final class Tune {
  private Tune() {}

  static int i(String name, int value) {
    return Integer.getInteger(name, value);
  }

  static double d(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  static int[][] window() {
    int[][][] halves = {
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {2, 2}, {-2, 2}},
      {{1, 0}, {0, 1}, {2, 1}, {-2, 1}, {2, 0}, {0, 2}, {1, 2}, {-1, 2}},
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {2, 1}, {-2, 1}},
      {{1, 0}, {1, 1}, {-1, 1}, {2, 0}, {3, 1}, {-3, 1}, {2, 2}, {-2, 2}},
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {1, 2}, {-1, 2}}
    };
    int[][] half = halves[i("win", 0)];
    int[][] all = new int[16][];
    for (int k = 0; k < 8; k++) {
      all[k] = half[k];
      all[k + 8] = new int[] {-half[k][0], -half[k][1]};
    }
    return all;
  }
}
