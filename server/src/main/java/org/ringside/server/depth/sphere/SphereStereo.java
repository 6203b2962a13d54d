package org.ringside.server.depth.sphere;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.matching.FineStereo;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Stereo;
import org.ringside.server.depth.matching.Stills;
import org.ringside.server.depth.matching.ViewMatcher;

/** Stereo between 360° cameras. */
public record SphereStereo(List<Camera> cameras, DepthRange range) implements Stereo<SphereView> {
  @Override
  public List<Integer> neighbours(int camera) {
    return SphereNeighbours.of(cameras, camera, range);
  }

  @Override
  public long costs(int camera, Camera shrunk) {
    return shrunk.size().area() > Globe.MAX_PIXELS
        ? Long.MAX_VALUE
        : SphereView.costs(shrunk, neighbours(camera).stream().map(cameras::get).toList(), range);
  }

  @Override
  public SphereView view(int camera, List<Camera> shrunk) {
    return SphereView.of(shrunk, camera, neighbours(camera), range);
  }

  @Override
  public ViewMatcher<SphereView> newMatcher() {
    return new SphereMatcher();
  }

  @Override
  public FineStereo fine(List<Integer> estimated, long maxPixels, long maxCosts) {
    // A sphere's pair has more pixels than its picture, and parallax is its only limit.
    return new SphereRound(new MatchedRig<>(this, maxPixels, 2 * maxCosts), range, estimated);
  }

  @Override
  public Stills stills(IntFunction<Picture> pictures) {
    return new SphereStills(this, pictures);
  }
}
