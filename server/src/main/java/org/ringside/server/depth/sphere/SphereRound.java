package org.ringside.server.depth.sphere;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ringside.model.geometry.DepthRange;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.matching.FineStereo;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.pixels.PackedPicture;

/** One round of matching for the backgrounds of 360° cameras, each on its own. */
final class SphereRound implements FineStereo {
  private final MatchedRig<SphereView> rig;
  private final List<Integer> estimated;
  private final SphereEstimator[] estimators;

  SphereRound(MatchedRig<SphereView> rig, DepthRange range, List<Integer> estimated) {
    this.rig = rig;
    this.estimated = estimated;
    List<SphereMatcher> matchers = Stream.generate(SphereMatcher::new).limit(Steps.LANES).toList();
    estimators = new SphereEstimator[estimated.size()];
    Workers.forEach(
        estimators.length,
        job ->
            estimators[job] =
                new SphereEstimator(
                    rig, estimated.get(job), range, matchers.get(job % Steps.LANES)));
  }

  @Override
  public MatchedRig<?> rig() {
    return rig;
  }

  @Override
  public List<Integer> cameras() {
    return rig.withNeighbours(estimated);
  }

  /** A round has many more steps than a pinhole's, and they are shorter. */
  @Override
  public int stepsPerTurn() {
    return 6;
  }

  @Override
  public void plan(Steps round, IntFunction<PackedPicture> pictures, Taker taker) {
    round.sideBySide(
        estimators.length,
        job -> {
          estimators[job].survey(round, pictures);
          taker.take(estimators[job].view(), estimators[job].refine(round, pictures));
        });
  }
}
