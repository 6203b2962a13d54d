package org.ringside.server.depth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/** One round of matching for the backgrounds of pinhole cameras, which check each other. */
final class PinholeRound implements FineStereo {
  private final StereoRig rig;
  private final Set<Integer> cameras = new HashSet<>();
  private final Map<Integer, float[]> found = new HashMap<>();
  private final Map<Integer, CrossCheck> crossChecks = new HashMap<>();
  private final Map<Integer, Backdrop> backdrops = new HashMap<>();
  private final Matcher matcher = new Matcher();
  private final Finisher finisher = new Finisher();
  private final float[] depth;

  PinholeRound(StereoRig rig, Set<Integer> estimated) {
    this.rig = rig;
    for (int camera : estimated) {
      StereoView view = rig.view(camera).orElseThrow();
      include(view);
      crossChecks.put(camera, rig.crossCheck(view, this::include));
    }
    depth =
        new float
            [estimated.stream()
                .mapToInt(camera -> rig.camera(camera).size().area())
                .max()
                .orElse(0)];
  }

  private float[] include(StereoView view) {
    Arrays.stream(view.cameras()).forEach(cameras::add);
    return found.computeIfAbsent(view.index(), unused -> new float[view.camera().size().area()]);
  }

  @Override
  public Set<Integer> cameras() {
    return cameras;
  }

  @Override
  public int shrink(int camera) {
    return rig.shrink(camera);
  }

  @Override
  public int stepsPerTurn() {
    return 1;
  }

  @Override
  public void plan(Steps round, IntFunction<PackedPicture> pictures, Taker taker) {
    found.forEach((camera, map) -> match(round, rig.view(camera).orElseThrow(), pictures, map));
    crossChecks.forEach(
        (camera, check) -> {
          StereoView view = rig.view(camera).orElseThrow();
          finish(round, view, pictures.apply(camera), check);
          taker.take(view, depth);
        });
  }

  /** Each round is guided by the backdrop that the round before found. */
  private void match(
      Steps round, StereoView view, IntFunction<PackedPicture> pictures, float[] map) {
    Backdrop backdrop = backdrops.get(view.index());
    short[] expected =
        backdrop == null ? Matcher.NO_EXPECTATIONS : finisher.expect(round, view, () -> backdrop);
    matcher.match(
        round, view, pictures, Region.whole(view.camera().size()), expected, Backdrop.FAVOUR, map);
  }

  private void finish(Steps round, StereoView view, PackedPicture picture, CrossCheck check) {
    int camera = view.index();
    float[] map = Objects.requireNonNull(found.get(camera));
    finisher.findBackdrop(
        round, view, picture, check, map, planes -> backdrops.put(camera, planes));
    finisher.finish(
        round,
        view,
        picture,
        check,
        () -> Objects.requireNonNull(backdrops.get(camera)),
        map,
        depth);
  }
}
