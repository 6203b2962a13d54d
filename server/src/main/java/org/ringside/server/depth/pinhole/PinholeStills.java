package org.ringside.server.depth.pinhole;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.exposure.Exposure;
import org.ringside.server.depth.exposure.ExposureMeter;
import org.ringside.server.depth.geometry.Aim;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.Stills;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;
import org.ringside.server.depth.pixels.Upsampler;

/**
 * The stills of pinhole cameras. A rough match shows the exposures and the backdrop, with which a
 * fine one is made.
 */
final class PinholeStills implements Stills {
  private static final long ROUGH_PIXELS = 90_000;
  private static final long ROUGH_COSTS = 16L << 20;

  private final List<Camera> cameras;
  private final DepthRange range;
  private final MatchedRig<PinholeView> fine;
  private final MatchedRig<PinholeView> rough;
  private final IntFunction<Picture> pictures;

  private final Finisher finisher = new Finisher();
  private final Map<Integer, float[]> roughlyFound = new HashMap<>();
  private final Map<Integer, float[]> finelyFound = new HashMap<>();
  private final Map<Integer, Backdrop> backdrops = new HashMap<>();
  private final Map<List<Integer>, Exposure> exposures = new HashMap<>();

  PinholeStills(PinholeStereo stereo, IntFunction<Picture> pictures) {
    cameras = stereo.cameras();
    range = stereo.range();
    this.pictures = pictures;
    fine = new MatchedRig<>(stereo, FINE_PIXELS, FINE_COSTS);
    rough = new MatchedRig<>(stereo, ROUGH_PIXELS, ROUGH_COSTS);
  }

  @Override
  public boolean hasStereo(int camera) {
    return !fine.neighbours(camera).isEmpty();
  }

  @Override
  public DepthMap estimate(int camera) {
    if (!hasStereo(camera)) {
      return Aim.plane(cameras, camera, range);
    }
    PinholeView view = fine.view(camera);
    PackedPicture packed = pack(fine, camera);
    CrossCheck check = new CrossCheck(fine, view, this::matchFinely);
    Backdrop backdrop = backdrop(camera);
    finisher.check(Steps.AT_ONCE, view, check, matchFinely(view));
    return enlarge(view, packed, finisher.finish(Steps.AT_ONCE, view, packed, () -> backdrop));
  }

  @Override
  public float[] certain(int camera) {
    if (!hasStereo(camera)) {
      return new float[0];
    }
    PinholeView view = rough.view(camera);
    finisher.check(
        Steps.AT_ONCE, view, new CrossCheck(rough, view, this::matchRoughly), matchRoughly(view));
    return finisher.certain(view, pack(rough, camera));
  }

  private Backdrop backdrop(int camera) {
    return backdrops.computeIfAbsent(
        camera, unused -> new Backdrop(rough.view(camera), certain(camera)));
  }

  private float[] matchRoughly(PinholeView view) {
    return roughlyFound.computeIfAbsent(
        view.index(),
        unused -> {
          float[] found = match(rough, view, ViewMatcher.NO_EXPECTATIONS);
          return compareExposures(view, found)
              ? match(rough, view, ViewMatcher.NO_EXPECTATIONS)
              : found;
        });
  }

  private float[] matchFinely(PinholeView view) {
    return finelyFound.computeIfAbsent(
        view.index(),
        camera -> match(fine, view, finisher.expect(Steps.AT_ONCE, view, backdrop(camera))));
  }

  private float[] match(MatchedRig<PinholeView> rig, PinholeView view, short[] expected) {
    IntFunction<PackedPicture> evened =
        camera -> {
          Picture picture = pictures.apply(camera).copy();
          exposures
              .getOrDefault(List.of(view.index(), camera), Exposure.UNCHANGED)
              .applyTo(picture);
          return PackedPicture.of(picture, rig.shrink(camera));
        };
    float[] found = new float[view.camera().size().area()];
    rig.match(
        Steps.AT_ONCE,
        view.index(),
        evened,
        Region.whole(view.camera().size()),
        expected,
        Backdrop.FAVOUR,
        found);
    return found;
  }

  /** Notes how to give each neighbour this view's exposure. Returns whether any needs it. */
  private boolean compareExposures(PinholeView view, float[] found) {
    int camera = view.index();
    DepthMap depth = enlarge(view, pack(rough, camera), found);
    int known = exposures.size();
    for (EpipolarPair pair : view.pairs()) {

      new ExposureMeter(cameras.get(camera), cameras.get(pair.neighbour))
          .measure(pictures.apply(camera), depth, pictures.apply(pair.neighbour))
          .filter(change -> change.levelsFrom(Exposure.UNCHANGED) > TOLERATED_LEVELS)
          .ifPresent(change -> exposures.put(List.of(camera, pair.neighbour), change));
    }
    return exposures.size() > known;
  }

  private DepthMap enlarge(PinholeView view, PackedPicture packed, float[] depth) {
    return Upsampler.enlarge(packed, depth, view.step(), pictures.apply(view.index()));
  }

  private PackedPicture pack(MatchedRig<PinholeView> rig, int camera) {
    return PackedPicture.of(pictures.apply(camera), rig.shrink(camera));
  }
}
