package org.ringside.server.depth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/**
 * The stills of pinhole cameras. A rough match shows the exposures and the backdrop, with which a
 * fine one is made.
 */
final class StillDepth implements Stills {
  private static final long ROUGH_PIXELS = 90_000;
  private static final long ROUGH_COSTS = 16L << 20;

  private final List<Camera> cameras;
  private final DepthRange range;
  private final StereoRig fine;
  private final StereoRig rough;
  private final IntFunction<Picture> pictures;
  private final Matcher matcher = new Matcher();
  private final Finisher finisher = new Finisher();
  private final Map<Integer, float[]> roughlyFound = new HashMap<>();
  private final Map<Integer, float[]> finelyFound = new HashMap<>();
  private final Map<Integer, Backdrop> backdrops = new HashMap<>();
  private final Map<List<Integer>, Exposure> exposures = new HashMap<>();

  StillDepth(List<Camera> cameras, DepthRange range, IntFunction<Picture> pictures) {
    this.cameras = cameras;
    this.range = Aim.matchablePart(cameras, range);
    this.pictures = pictures;
    fine = new StereoRig(cameras, this.range, FINE_PIXELS, FINE_COSTS);
    rough = new StereoRig(cameras, this.range, ROUGH_PIXELS, ROUGH_COSTS);
  }

  @Override
  public boolean hasStereo(int camera) {
    return !fine.baselines(camera).isEmpty();
  }

  @Override
  public DepthMap estimate(int camera) {
    StereoView view = fine.view(camera).orElse(null);
    if (view == null) {
      return Aim.plane(cameras, camera, range);
    }
    PackedPicture packed = pack(fine, camera);
    float[] depth = new float[view.camera().size().area()];
    CrossCheck check = fine.crossCheck(view, this::matchFinely);
    float[] found = matchFinely(view);
    Backdrop backdrop = backdrop(camera);
    finisher.finish(Steps.AT_ONCE, view, packed, check, () -> backdrop, found, depth);
    return enlarge(view, packed, depth);
  }

  @Override
  public float[] certain(int camera) {
    return rough
        .view(camera)
        .map(
            view ->
                finisher.certain(
                    view,
                    pack(rough, camera),
                    rough.crossCheck(view, this::matchRoughly),
                    matchRoughly(view)))
        .orElse(new float[0]);
  }

  private Backdrop backdrop(int camera) {
    return backdrops.computeIfAbsent(
        camera, unused -> new Backdrop(rough.view(camera).orElseThrow(), certain(camera)));
  }

  private float[] matchRoughly(StereoView view) {
    return roughlyFound.computeIfAbsent(
        view.index(),
        unused -> {
          float[] found = match(rough, view, Matcher.NO_EXPECTATIONS);
          return compareExposures(view, found)
              ? match(rough, view, Matcher.NO_EXPECTATIONS)
              : found;
        });
  }

  private float[] matchFinely(StereoView view) {
    return finelyFound.computeIfAbsent(
        view.index(),
        camera -> {
          Backdrop backdrop = backdrop(camera);
          return match(fine, view, finisher.expect(Steps.AT_ONCE, view, () -> backdrop));
        });
  }

  private float[] match(StereoRig rig, StereoView view, short[] expected) {
    IntFunction<PackedPicture> evened =
        camera -> {
          Picture picture = pictures.apply(camera).copy();
          exposures
              .getOrDefault(List.of(view.index(), camera), Exposure.UNCHANGED)
              .applyTo(picture);
          return PackedPicture.of(picture, rig.shrink(camera));
        };
    float[] found = new float[view.camera().size().area()];
    matcher.match(
        Steps.AT_ONCE,
        view,
        evened,
        Region.whole(view.camera().size()),
        expected,
        Backdrop.FAVOUR,
        found);
    return found;
  }

  /** Notes how to give each neighbour this view's exposure. Returns whether any needs it. */
  private boolean compareExposures(StereoView view, float[] found) {
    int camera = view.index();
    DepthMap depth = enlarge(view, pack(rough, camera), found);
    int known = exposures.size();
    for (EpipolarPair pair : view.pairs()) {
      Reprojection toOther = new Reprojection(cameras.get(camera), cameras.get(pair.neighbour));
      ExposureMeter.measure(pictures.apply(camera), depth, toOther, pictures.apply(pair.neighbour))
          .filter(change -> change.levelsFrom(Exposure.UNCHANGED) > TOLERATED_LEVELS)
          .ifPresent(change -> exposures.put(List.of(camera, pair.neighbour), change));
    }
    return exposures.size() > known;
  }

  private DepthMap enlarge(StereoView view, PackedPicture packed, float[] depth) {
    return Upsampler.enlarge(packed, depth, view.step(), pictures.apply(view.index()));
  }

  private PackedPicture pack(StereoRig rig, int camera) {
    return PackedPicture.of(pictures.apply(camera), rig.shrink(camera));
  }
}
