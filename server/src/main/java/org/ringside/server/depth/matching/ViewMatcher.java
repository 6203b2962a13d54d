package org.ringside.server.depth.matching;

import java.util.function.IntFunction;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** Matches a view against its neighbours. Its buffers serve view after view. */
public interface ViewMatcher<V extends MatchedView> {
  short[] NO_EXPECTATIONS = {};

  /**
   * Finds the inverse depth of {@code region}, and leaves the rest of {@code found} alone.
   *
   * @param expected for each pixel, the view's label to favour, or a negative number; may be empty
   * @param favour how much less that label costs
   */
  void match(
      Steps steps,
      V view,
      IntFunction<PackedPicture> pictures,
      Region region,
      short[] expected,
      int favour,
      float[] found);
}
