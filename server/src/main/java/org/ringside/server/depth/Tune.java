package org.ringside.server.depth;

final class Tune {
  private Tune() {}

  static double verbose,
      wide,
      truth,
      expo = 2,
      alike = 120,
      tl = 5,
      px = 96,
      carry = 1,
      erase = 2,
      fl = 1.6,
      fc = 2,
      pj = 1.5,
      relit = 10,
      grow = 2,
      shr = 1,
      same = 1.5,
      shadow = 0.6,
      tol = 1,
      dead = 4,
      cw = 4,
      cl = 60,
      unseen = 50,
      occ = 40,
      share = 4,
      p1 = 40,
      p1v = 40,
      p2 = 300,
      p2v = 300,
      p2min = 1.3,
      edge = 50,
      jump = 1.5,
      filled = 0.2,
      like = 40,
      keep = 0.7,
      rad = 6,
      stride = 1,
      win = 0,
      bonus = 30;

  static int[][] window() {
    int[][][] halves = {
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {2, 2}, {-2, 2}},
      {{1, 0}, {0, 1}, {2, 1}, {-2, 1}, {2, 0}, {0, 2}, {1, 2}, {-1, 2}},
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {2, 1}, {-2, 1}},
      {{1, 0}, {1, 1}, {-1, 1}, {2, 0}, {3, 1}, {-3, 1}, {2, 2}, {-2, 2}},
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {1, 2}, {-1, 2}},
      {{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {1, 0}, {1, 1}, {-1, 1}}
    };
    int[][] half = halves[(int) win];
    int[][] all = new int[16][];
    for (int k = 0; k < 8; k++) {
      all[k] = half[k];
      all[k + 8] = new int[] {-half[k][0], -half[k][1]};
    }
    return all;
  }
}
