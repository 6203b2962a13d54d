package org.ringside.server.depth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;

/** A rig's cameras at the sizes that they are matched at, and who is matched against whom. */
final class StereoRig {
  private final DepthRange range;
  private final List<Camera> cameras;
  private final List<Camera> shrunk;
  private final int[] shrinks;
  private final Map<Integer, Optional<StereoView>> views = new HashMap<>();

  /**
   * Shrinks each camera until it has at most so many pixels, and so many costs (pixels × labels).
   */
  StereoRig(List<Camera> cameras, DepthRange range, long maxPixels, long maxCosts) {
    this.cameras = cameras;
    this.range = range;
    shrinks = IntStream.range(0, cameras.size()).map(i -> fit(i, maxPixels, maxCosts)).toArray();
    shrunk =
        IntStream.range(0, cameras.size())
            .mapToObj(i -> PackedPicture.shrunk(cameras.get(i), shrinks[i]))
            .toList();
  }

  private int fit(int index, long maxPixels, long maxCosts) {
    List<Baseline> baselines = baselines(index);
    for (int shrink = 1; ; shrink++) {
      Camera small = PackedPicture.shrunk(cameras.get(index), shrink);
      long pixels = small.size().area();
      long labels = baselines.isEmpty() ? 1 : Sweep.of(small, baselines, range).stored();
      if ((pixels <= maxPixels && pixels * labels <= maxCosts) || pixels == 1) {
        return shrink;
      }
    }
  }

  List<Baseline> baselines(int index) {
    return Baseline.toNeighbours(cameras, index, range);
  }

  int shrink(int index) {
    return shrinks[index];
  }

  /** At its full size. */
  Camera camera(int index) {
    return cameras.get(index);
  }

  /** Empty for a camera with no neighbour that it can be matched against. */
  synchronized Optional<StereoView> view(int index) {
    return views.computeIfAbsent(
        index,
        unused ->
            Optional.of(baselines(index))
                .filter(baselines -> !baselines.isEmpty())
                .map(baselines -> StereoView.of(shrunk, index, baselines, range)));
  }

  /** A check of a view against what {@code found} gives for each of its neighbours. */
  CrossCheck crossCheck(StereoView view, Function<StereoView, float[]> found) {
    CrossCheck check = new CrossCheck(view);
    neighbours(view).forEach(other -> check.addWitness(other.camera(), found.apply(other)));
    return check;
  }

  List<StereoView> neighbours(StereoView view) {
    return view.pairs().stream().flatMap(pair -> view(pair.neighbour).stream()).toList();
  }
}
