package org.ringside.server.depth;

import java.util.List;

/** Keeps the depths that a neighbour, matching on its own, found too. */
final class CrossCheck {
  private static final float TOLERANCE_PX = (float) Tune.d("tol", 1.0);

  private CrossCheck() {}

  /** A neighbour and the depth that it found. */
  record Witness(Reprojection reprojection, float[] found) {}

  /** Copies a span of {@code found} to {@code checked}, with 0 where no witness agrees. */
  static void check(
      StereoView view,
      List<Witness> witnesses,
      float[] found,
      float[] checked,
      int y,
      int from,
      int to) {
    float tolerance = TOLERANCE_PX * view.step();
    for (int x = from; x < to; x++) {
      int pixel = y * view.width() + x;
      boolean confirmed = witnesses.isEmpty();
      for (int i = 0; i < witnesses.size() && !confirmed; i++) {
        Reprojection there = witnesses.get(i).reprojection;
        confirmed =
            there.carry(x, y, found[pixel])
                && Math.abs(witnesses.get(i).found[there.index()] - there.inverseDepth)
                    <= tolerance;
      }
      checked[pixel] = confirmed ? found[pixel] : 0;
    }
  }
}
