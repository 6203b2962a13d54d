package org.ringside.server.depth.matching;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.server.depth.pixels.PackedPicture;

/** How a stream's backgrounds are matched: whole, at a still's quality, and in short steps. */
public interface FineStereo {
  /** Takes a camera's inverse depth, which is complete once the steps added so far have run. */
  interface Taker {
    void take(MatchedView view, float[] depth);
  }

  MatchedRig<?> rig();

  /** The cameras whose pictures it needs. */
  List<Integer> cameras();

  /** How many of its steps are as much work as one of a pinhole camera's. */
  int stepsPerTurn();

  void plan(Steps round, IntFunction<PackedPicture> pictures, Taker taker);
}
