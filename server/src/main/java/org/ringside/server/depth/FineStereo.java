package org.ringside.server.depth;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;

/** How a stream's backgrounds are matched: whole, at a still's quality, and in short steps. */
interface FineStereo {
  /** Takes a camera's inverse depth, which is complete once the steps added so far have run. */
  interface Taker {
    void take(MatchedView view, float[] depth);
  }

  /** For the {@code estimated} cameras, with at most so many pixels and costs in each. */
  static FineStereo of(
      List<Camera> cameras,
      DepthRange range,
      Set<Integer> estimated,
      long maxPixels,
      long maxCosts) {
    // A sphere's pair has more pixels than its picture, and parallax is its only limit.
    return cameras.get(0).isSpherical()
        ? new SphereRound(new SphereRig(cameras, range, maxPixels, 2 * maxCosts), estimated)
        : new PinholeRound(new StereoRig(cameras, range, maxPixels, maxCosts), estimated);
  }

  /** The cameras whose pictures it needs. */
  Set<Integer> cameras();

  int shrink(int camera);

  /** How many of its steps count as one of an {@link Effort}'s. */
  int stepsPerTurn();

  void plan(Steps round, IntFunction<PackedPicture> pictures, Taker taker);
}
