package org.ringside.server.depth;

final class Tune {
  private Tune() {}

  static double fin = 3,
      ftol = 100,
      fmin = 80,
      fr = 0.4,
      verbose,
      wide,
      truth,
      expo = 2,
      alike = 120,
      tl = 5,
      wing = 0.7,
      ptol = 0.35,
      pshare = 0.03,
      behind = 2,
      tex = 6,
      rough = 90000,
      pbonus = 5,
      join = 1.5,
      speck = 5,
      onplane = 1,
      open = 1,
      smooth = 3,
      sj = 1.5,
      px = 96,
      carry = 1,
      erase = 2,
      fl = 2.2,
      fc = 2.5,
      pj = 1.5,
      relit = 10,
      grow = 2,
      shr = 1,
      same = 1.5,
      shadow = 0.4,
      tol = 0.7,
      dead = 2,
      cw = 5,
      cl = 80,
      unseen = 120,
      occ = 40,
      share = 3,
      p1 = 24,
      p1v = 24,
      p2 = 450,
      p2v = 450,
      p2min = 2,
      edge = 35,
      jump = 0.8,
      filled = 0.2,
      like = 40,
      keep = 0.7,
      rad = 6,
      stride = 1,
      win = 0,
      bonus = 40;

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
