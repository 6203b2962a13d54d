package org.ringside.server.depth;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.server.common.Pool;
import org.ringside.server.depth.sphere.SphereMatcher;
import org.ringside.server.depth.sphere.SphereView;

/** How a stream's moving figures are matched. Several threads may use it at once. */
interface RoughStereo {
  /** Matches pictures of at most so many pixels, and so many costs (pixels × labels). */
  static RoughStereo of(List<Camera> cameras, DepthRange range, long maxPixels, long maxCosts) {
    return cameras.get(0).isSpherical()
        ? new OfSpheres(
            new SphereRig(cameras, range, maxPixels, maxCosts), new Pool<>(SphereMatcher::new))
        : new OfPinholes(
            new StereoRig(cameras, range, maxPixels, maxCosts), new Pool<>(Matcher::new));
  }

  int shrink(int camera);

  /** Only for a camera that has a neighbour. */
  MatchedView view(int camera);

  /** As {@link Matcher#match}, at once. */
  void match(
      int camera,
      IntFunction<PackedPicture> pictures,
      Region region,
      short[] expected,
      int favour,
      float[] found);

  record OfPinholes(StereoRig rig, Pool<Matcher> matchers) implements RoughStereo {
    @Override
    public int shrink(int camera) {
      return rig.shrink(camera);
    }

    @Override
    public StereoView view(int camera) {
      return rig.view(camera).orElseThrow();
    }

    @Override
    public void match(
        int camera,
        IntFunction<PackedPicture> pictures,
        Region region,
        short[] expected,
        int favour,
        float[] found) {
      Matcher matcher = matchers.take();
      matcher.match(Steps.AT_ONCE, view(camera), pictures, region, expected, favour, found);
      matchers.giveBack(matcher);
    }
  }

  record OfSpheres(SphereRig rig, Pool<SphereMatcher> matchers) implements RoughStereo {
    @Override
    public int shrink(int camera) {
      return rig.shrink(camera);
    }

    @Override
    public SphereView view(int camera) {
      return rig.view(camera);
    }

    @Override
    public void match(
        int camera,
        IntFunction<PackedPicture> pictures,
        Region region,
        short[] expected,
        int favour,
        float[] found) {
      SphereMatcher matcher = matchers.take();
      matcher.match(Steps.AT_ONCE, view(camera), pictures, region, expected, favour, found);
      matchers.giveBack(matcher);
    }
  }
}
