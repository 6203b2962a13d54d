package org.ringside.server.depth.pinhole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ringside.server.depth.geometry.Reprojection;
import org.ringside.server.depth.matching.MatchedRig;

/** Keeps the depths that a neighbour, matching on its own, found too. */
final class CrossCheck {
  private static final float TOLERANCE_PX = 0.7f;

  private final PinholeView view;
  private final List<Reprojection> reprojections = new ArrayList<>();
  private final List<float[]> witnesses = new ArrayList<>();

  /** {@code found} gives the map that will hold a neighbour's depth. */
  CrossCheck(MatchedRig<PinholeView> rig, PinholeView view, Function<PinholeView, float[]> found) {
    this.view = view;
    for (int camera : rig.neighbours(view.index())) {
      if (!rig.neighbours(camera).isEmpty()) {
        reprojections.add(new Reprojection(view.camera(), rig.view(camera).camera()));
        witnesses.add(found.apply(rig.view(camera)));
      }
    }
  }

  /** Copies a row of {@code found} to {@code checked}, with 0 where no witness agrees. */
  void check(float[] found, float[] checked, int y) {
    int row = y * view.width();
    if (witnesses.isEmpty()) {
      System.arraycopy(found, row, checked, row, view.width());
      return;
    }
    Arrays.fill(checked, row, row + view.width(), 0);
    float tolerance = TOLERANCE_PX * view.step();
    for (int i = 0; i < witnesses.size(); i++) {
      Reprojection there = reprojections.get(i);
      float[] theirs = witnesses.get(i);
      for (int x = 0; x < view.width(); x++) {
        if (checked[row + x] == 0
            && there.carry(x, y, found[row + x])
            && Math.abs(theirs[there.index()] - there.inverseDepth) <= tolerance) {
          checked[row + x] = found[row + x];
        }
      }
    }
  }
}
