package org.ringside.server.depth;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.ringside.model.picture.Picture;

/**
 * Finds the backgrounds' depth as a still's is found, from pictures with the figures and some of
 * the noise gone. A round works on one copy of them, and is spread over many instants.
 */
final class BackgroundRefiner {
  /** A round starts when this share of some view's background has only rough depth. */
  private static final double ROUGH_SHARE = 0.005;

  /** Time for the backgrounds to settle after a change, and to lose their noise. */
  private static final int REST_INSTANTS = 25;

  /** Smaller corrections are not worth a change in a still picture. */
  private static final float LEAST_CHANGE_PX = 0.5f;

  private final StereoRig rig;
  private final Map<Integer, TrackedView> tracked;
  private final Map<Integer, PackedPicture> pictures = new HashMap<>();
  private final Map<Integer, float[]> found = new HashMap<>();
  private final Map<Integer, CrossCheck> crossChecks = new HashMap<>();
  private final Map<Integer, Backdrop> backdrops = new HashMap<>();
  private final Queue<Runnable> steps = new ArrayDeque<>();
  private final Matcher matcher = new Matcher();
  private final Finisher finisher = new Finisher();
  private final float[] depth;
  private final float[] fullDepth;
  private int restedInstants;

  /** {@code tracked} holds the views to refine, by camera. */
  BackgroundRefiner(StereoRig rig, Map<Integer, TrackedView> tracked) {
    this.rig = rig;
    this.tracked = tracked;
    for (int camera : tracked.keySet()) {
      StereoView view = rig.view(camera).orElseThrow();
      include(view);
      crossChecks.put(camera, rig.crossCheck(view, this::include));
    }
    int largest =
        tracked.keySet().stream()
            .mapToInt(camera -> rig.camera(camera).size().area())
            .max()
            .orElse(0);
    depth = new float[largest];
    fullDepth = new float[largest];
  }

  private float[] include(StereoView view) {
    for (int camera : view.cameras()) {
      pictures.computeIfAbsent(
          camera, unused -> new PackedPicture(rig.camera(camera).size(), rig.shrink(camera)));
    }
    return found.computeIfAbsent(view.index(), unused -> new float[view.camera().size().area()]);
  }

  /** A whole round at once. */
  void refineAtOnce(List<Picture> colours) {
    plan(Steps.AT_ONCE, colours, 0);
  }

  /**
   * Runs at most {@code stepCount} steps. Cameras with no background lend their present picture.
   */
  void advance(List<Picture> colours, int stepCount) {
    for (int i = 0; i < stepCount && !steps.isEmpty(); i++) {
      steps.remove().run();
    }
    boolean wanted =
        steps.isEmpty()
            && tracked.values().stream()
                .anyMatch(view -> view.background.roughShare() > ROUGH_SHARE);
    if (wanted && ++restedInstants >= REST_INSTANTS) {
      restedInstants = 0;
      plan(steps::add, colours, LEAST_CHANGE_PX);
    }
  }

  private void plan(Steps round, List<Picture> colours, float leastChangePx) {
    pictures.forEach(
        (camera, packed) -> {
          TrackedView view = tracked.get(camera);
          if (view == null) {
            packed.read(colours.get(camera));
          } else {
            round.add(
                () -> {
                  packed.read(view.background.picture);
                  view.background.markBeingRefined();
                });
          }
        });
    found.forEach((camera, map) -> match(round, rig.view(camera).orElseThrow(), map));
    tracked.forEach((camera, view) -> finish(round, camera, view, leastChangePx));
  }

  /** Each round is guided by the backdrop that the round before found. */
  private void match(Steps round, StereoView view, float[] map) {
    Backdrop backdrop = backdrops.get(view.index());
    short[] expected =
        backdrop == null ? Matcher.NO_EXPECTATIONS : finisher.expect(round, view, () -> backdrop);
    matcher.match(
        round,
        view,
        this::packed,
        Region.whole(view.camera().size()),
        expected,
        Backdrop.FAVOUR,
        map);
  }

  private void finish(Steps round, int camera, TrackedView target, float leastChangePx) {
    StereoView view = rig.view(camera).orElseThrow();
    CrossCheck check = Objects.requireNonNull(crossChecks.get(camera));
    float[] map = Objects.requireNonNull(found.get(camera));
    finisher.findBackdrop(
        round, view, packed(camera), check, map, planes -> backdrops.put(camera, planes));
    finisher.finish(
        round,
        view,
        packed(camera),
        check,
        () -> Objects.requireNonNull(backdrops.get(camera)),
        map,
        depth);
    Upsampler upsampler =
        new Upsampler(packed(camera), depth, view.step(), target.background.picture, fullDepth);
    round.forEachRow(view.height(), y -> upsampler.fill(y, 0, view.width()));
    round.forEachRow(
        target.view.height(), y -> target.refineRow(fullDepth, leastChangePx * view.step(), y));
  }

  private PackedPicture packed(int camera) {
    return Objects.requireNonNull(pictures.get(camera));
  }
}
