package org.ringside.server.depth.matching;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.server.common.Pool;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** A rig's cameras at the sizes that they are matched at. Several threads may use it at once. */
public final class MatchedRig<V extends MatchedView> {
  private final Stereo<V> stereo;
  private final int[] shrinks;
  private final List<Camera> shrunk;
  private final Map<Integer, V> views = new ConcurrentHashMap<>();
  private final Pool<ViewMatcher<V>> matchers;

  /** Shrinks each camera until it has at most so many pixels, and so many costs. */
  public MatchedRig(Stereo<V> stereo, long maxPixels, long maxCosts) {
    this.stereo = stereo;
    List<Camera> cameras = stereo.cameras();
    shrinks = IntStream.range(0, cameras.size()).map(i -> fit(i, maxPixels, maxCosts)).toArray();
    shrunk =
        IntStream.range(0, cameras.size())
            .mapToObj(i -> PackedPicture.shrunk(cameras.get(i), shrinks[i]))
            .toList();
    matchers = new Pool<>(stereo::newMatcher);
  }

  private int fit(int camera, long maxPixels, long maxCosts) {
    for (int shrink = 1; ; shrink++) {
      Camera small = PackedPicture.shrunk(stereo.cameras().get(camera), shrink);
      long pixels = small.size().area();
      if (pixels == 1 || (pixels <= maxPixels && stereo.costs(camera, small) <= maxCosts)) {
        return shrink;
      }
    }
  }

  public int shrink(int camera) {
    return shrinks[camera];
  }

  public List<Camera> shrunk() {
    return shrunk;
  }

  public List<Integer> neighbours(int camera) {
    return stereo.neighbours(camera);
  }

  /** Some cameras, and all that they are matched against. */
  public List<Integer> withNeighbours(List<Integer> cameras) {
    return Stream.concat(
            cameras.stream(), cameras.stream().map(this::neighbours).flatMap(List::stream))
        .distinct()
        .sorted()
        .toList();
  }

  /** Only for a camera that has neighbours. */
  public V view(int camera) {
    return views.computeIfAbsent(camera, unused -> stereo.view(camera, shrunk));
  }

  /** As {@link ViewMatcher#match}. */
  public void match(
      Steps steps,
      int camera,
      IntFunction<PackedPicture> pictures,
      Region region,
      short[] expected,
      int favour,
      float[] found) {
    ViewMatcher<V> matcher = matchers.take();
    matcher.match(steps, view(camera), pictures, region, expected, favour, found);
    matchers.giveBack(matcher);
  }
}
