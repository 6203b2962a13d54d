package org.ringside.server.depth;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.ringside.server.depth.sphere.SphereEstimator;
import org.ringside.server.depth.sphere.SphereMatcher;

/** One round of matching for the backgrounds of 360° cameras, one after the other. */
final class SphereRound implements FineStereo {
  private final SphereRig rig;
  private final Set<Integer> cameras = new HashSet<>();
  private final List<SphereEstimator> estimators;

  SphereRound(SphereRig rig, Set<Integer> estimated) {
    this.rig = rig;
    SphereMatcher matcher = new SphereMatcher();
    estimators = estimated.stream().map(camera -> rig.estimator(camera, matcher)).toList();
    cameras.addAll(estimated);
    estimated.forEach(camera -> cameras.addAll(rig.neighbours(camera)));
  }

  @Override
  public Set<Integer> cameras() {
    return cameras;
  }

  @Override
  public int shrink(int camera) {
    return rig.shrink(camera);
  }

  /** A round has many more steps than a pinhole's, and they are shorter. */
  @Override
  public int stepsPerTurn() {
    return 6;
  }

  @Override
  public void plan(Steps round, IntFunction<PackedPicture> pictures, Taker taker) {
    for (SphereEstimator estimator : estimators) {
      estimator.survey(round, pictures);
      taker.take(estimator.view(), estimator.refine(round, pictures));
    }
  }
}
