package org.ringside.server.depth.pinhole;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.geometry.Aim;
import org.ringside.server.depth.matching.FineStereo;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Stereo;
import org.ringside.server.depth.matching.Stills;
import org.ringside.server.depth.matching.ViewMatcher;

/** Stereo between pinhole cameras. */
public record PinholeStereo(List<Camera> cameras, DepthRange range) implements Stereo<PinholeView> {
  @Override
  public List<Integer> neighbours(int camera) {
    return baselines(camera).stream().map(Baseline::camera).toList();
  }

  @Override
  public long costs(int camera, Camera shrunk) {
    List<Baseline> baselines = baselines(camera);
    long labels = baselines.isEmpty() ? 1 : Sweep.of(shrunk, baselines, range).stored();
    return labels * shrunk.size().area();
  }

  @Override
  public PinholeView view(int camera, List<Camera> shrunk) {
    return PinholeView.of(shrunk, camera, baselines(camera), range);
  }

  @Override
  public ViewMatcher<PinholeView> newMatcher() {
    return new PinholeMatcher();
  }

  @Override
  public FineStereo fine(List<Integer> estimated, long maxPixels, long maxCosts) {
    return new PinholeRound(new MatchedRig<>(this, maxPixels, maxCosts), estimated);
  }

  @Override
  public Stills stills(IntFunction<Picture> pictures) {
    return new PinholeStills(
        new PinholeStereo(cameras, Aim.matchablePart(cameras, range)), pictures);
  }

  private List<Baseline> baselines(int camera) {
    return Baseline.toNeighbours(cameras, camera, range);
  }
}
