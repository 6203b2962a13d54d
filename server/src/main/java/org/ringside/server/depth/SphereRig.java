package org.ringside.server.depth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.server.depth.sphere.SphereEstimator;
import org.ringside.server.depth.sphere.SphereMatcher;
import org.ringside.server.depth.sphere.SphereNeighbours;
import org.ringside.server.depth.sphere.SphereView;

/** A rig of 360° cameras at the sizes that they are matched at, and who is matched against whom. */
final class SphereRig {
  private final List<Camera> cameras;
  private final DepthRange range;
  private final int[] shrinks;
  private final List<Camera> shrunk;
  private final Map<Integer, SphereView> views = new HashMap<>();

  /** Shrinks each camera until it has at most so many pixels, and a pair so many costs. */
  SphereRig(List<Camera> cameras, DepthRange range, long maxPixels, long maxCosts) {
    this.cameras = cameras;
    this.range = range;
    shrinks = IntStream.range(0, cameras.size()).map(i -> fit(i, maxPixels, maxCosts)).toArray();
    shrunk =
        IntStream.range(0, cameras.size())
            .mapToObj(i -> PackedPicture.shrunk(cameras.get(i), shrinks[i]))
            .toList();
  }

  private int fit(int index, long maxPixels, long maxCosts) {
    List<Camera> others = neighbours(index).stream().map(cameras::get).toList();
    for (int shrink = 1; ; shrink++) {
      Camera small = PackedPicture.shrunk(cameras.get(index), shrink);
      long pixels = small.size().area();
      if (pixels == 1
          || (pixels <= Math.min(maxPixels, SphereView.MAX_PIXELS)
              && SphereView.costs(small, others, range) <= maxCosts)) {
        return shrink;
      }
    }
  }

  List<Integer> neighbours(int index) {
    return SphereNeighbours.of(cameras, index, range);
  }

  int shrink(int index) {
    return shrinks[index];
  }

  /** Only for a camera that has neighbours. */
  synchronized SphereView view(int index) {
    return views.computeIfAbsent(
        index, unused -> SphereView.of(shrunk, index, neighbours(index), range));
  }

  SphereEstimator estimator(int index, SphereMatcher matcher) {
    return new SphereEstimator(shrunk, index, neighbours(index), range, matcher);
  }
}
