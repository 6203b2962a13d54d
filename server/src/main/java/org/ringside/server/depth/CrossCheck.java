package org.ringside.server.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Camera;

/** Keeps the depths that a neighbour, matching on its own, found too. */
final class CrossCheck {
  private static final float TOLERANCE_PX = 0.7f;

  private final StereoView view;
  private final List<Reprojection> reprojections = new ArrayList<>();
  private final List<float[]> witnesses = new ArrayList<>();

  CrossCheck(StereoView view) {
    this.view = view;
  }

  /** Adds a neighbour, and the map that will hold its depth at that camera's size. */
  void addWitness(Camera camera, float[] depth) {
    reprojections.add(new Reprojection(view.camera(), camera));
    witnesses.add(depth);
  }

  /** Copies a span of {@code found} to {@code checked}, with 0 where no witness agrees. */
  void check(float[] found, float[] checked, int y, int from, int to) {
    int row = y * view.width();
    if (witnesses.isEmpty()) {
      System.arraycopy(found, row + from, checked, row + from, to - from);
      return;
    }
    Arrays.fill(checked, row + from, row + to, 0);
    float tolerance = TOLERANCE_PX * view.step();
    for (int i = 0; i < witnesses.size(); i++) {
      Reprojection there = reprojections.get(i);
      float[] theirs = witnesses.get(i);
      for (int x = from; x < to; x++) {
        if (checked[row + x] == 0
            && there.carry(x, y, found[row + x])
            && Math.abs(theirs[there.index()] - there.inverseDepth) <= tolerance) {
          checked[row + x] = found[row + x];
        }
      }
    }
  }
}
