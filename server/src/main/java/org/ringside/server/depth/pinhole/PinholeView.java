package org.ringside.server.depth.pinhole;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.server.depth.geometry.Lens;
import org.ringside.server.depth.geometry.Mesh;
import org.ringside.server.depth.matching.MatchedView;
import org.ringside.server.depth.pixels.Holes;

/** One camera at the size that it is matched at, with all that its geometry fixes in advance. */
record PinholeView(int index, Camera camera, Mesh rays, Sweep sweep, List<EpipolarPair> pairs)
    implements MatchedView {
  /** {@code shrunk} are all the rig's cameras, at the sizes of their packed pictures. */
  static PinholeView of(
      List<Camera> shrunk, int index, List<Baseline> baselines, DepthRange range) {
    Camera own = shrunk.get(index);
    Sweep sweep = Sweep.of(own, baselines, range);
    List<EpipolarPair> pairs =
        baselines.stream()
            .map(baseline -> new EpipolarPair(own, shrunk.get(baseline.camera()), baseline, sweep))
            .toList();
    return new PinholeView(index, own, new Lens(own).rays(), sweep, pairs);
  }

  boolean parallaxIsAlongRows() {
    return pairs.get(0).isAlongRows();
  }

  void fillHoles(float[] depth) {
    Holes.fill(depth, camera.size(), parallaxIsAlongRows(), (float) sweep.inverseDepth(0));
  }

  int width() {
    return camera.size().width();
  }

  int height() {
    return camera.size().height();
  }

  @Override
  public short nearestLabel(double inverseDepth) {
    return sweep.nearestLabel(inverseDepth);
  }

  @Override
  public float step() {
    return (float) sweep.step();
  }
}
