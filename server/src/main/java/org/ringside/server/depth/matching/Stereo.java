package org.ringside.server.depth.matching;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;

/** How the cameras of one projection are matched, within a depth range. */
public interface Stereo<V extends MatchedView> {
  List<Camera> cameras();

  /** The cameras that one is matched against; empty if none will do. */
  List<Integer> neighbours(int camera);

  /** How many costs (pixels × labels) a camera's matcher stores, at the size of {@code shrunk}. */
  long costs(int camera, Camera shrunk);

  /** Only for a camera that has neighbours. {@code shrunk} are all, at their matching sizes. */
  V view(int camera, List<Camera> shrunk);

  ViewMatcher<V> newMatcher();

  /**
   * For the backgrounds of the {@code estimated} cameras, with at most so many pixels and costs.
   */
  FineStereo fine(List<Integer> estimated, long maxPixels, long maxCosts);

  Stills stills(IntFunction<Picture> pictures);
}
