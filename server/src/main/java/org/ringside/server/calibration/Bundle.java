package org.ringside.server.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ringside.model.geometry.Camera;

/**
 * Cameras and board poses, adjusted together by Levenberg and Marquardt's method until the corners
 * fall where they were seen. BoofCV's own adjustment wants synchronised cameras; this one solves
 * for each camera's lag too. The first camera's pose and lag stay as they are.
 */
record Bundle(Board board, List<Estimate> cameras, List<Moment> moments) {
  /** A corner that misses by much more than this counts for less and less (Cauchy's loss). */
  static final double OUTLIER_PX = 1.0;

  /** What a corner is taken to be good to, in weighing it against what is usual in lenses. */
  static final double CORNER_PX = 0.3;

  private static final int MOST_STEPS = 60;
  private static final double SETTLED = 1e-5;
  private static final double MOST_DAMPING = 1e6;

  Bundle adjusted() {
    Bundle best = this;
    double cost = cost();
    double damping = 1e-4;
    for (int step = 0; step < MOST_STEPS && damping < MOST_DAMPING; step++) {
      NormalEquations equations = new NormalEquations(best);
      for (; damping < MOST_DAMPING; damping *= 10) {
        Bundle tried = equations.solved(damping).orElse(best);
        double triedCost = tried.cost();
        if (triedCost < cost) {
          if (cost - triedCost < SETTLED * cost) {
            return tried;
          }
          best = tried;
          cost = triedCost;
          damping = Math.max(damping / 30, 1e-12);
          break;
        }
      }
    }
    return best;
  }

  /** The root of the mean square miss in one view. */
  double errorPx(Moment moment, int camera) {
    double[] misses =
        cameras
            .get(camera)
            .misses(
                board, moment.boardToWorld(), Objects.requireNonNull(moment.views().get(camera)));
    return Math.sqrt(2 * Arrays.stream(misses).map(miss -> miss * miss).average().orElseThrow());
  }

  List<Moment> seenBy(int camera) {
    return moments.stream().filter(moment -> moment.views().containsKey(camera)).toList();
  }

  List<Camera> calibrations() {
    return cameras.stream().map(Estimate::camera).toList();
  }

  double cost() {
    double cost = 0;
    for (Moment moment : moments) {
      for (Map.Entry<Integer, List<Corner>> view : moment.views().entrySet()) {
        double[] misses =
            cameras.get(view.getKey()).misses(board, moment.boardToWorld(), view.getValue());
        for (int i = 0; i < misses.length; i += 2) {
          cost -= OUTLIER_PX * OUTLIER_PX * Math.log(weight(misses[i], misses[i + 1]));
        }
      }
    }
    for (Estimate estimate : cameras) {
      double[] lens = estimate.kind().numbers(estimate.camera());
      for (int i = 0; i < lens.length; i++) {
        cost += Math.pow(CORNER_PX * lens[i] / estimate.kind().spread(i), 2);
      }
    }
    return cost;
  }

  static double weight(double missX, double missY) {
    return 1 / (1 + (missX * missX + missY * missY) / (OUTLIER_PX * OUTLIER_PX));
  }
}
