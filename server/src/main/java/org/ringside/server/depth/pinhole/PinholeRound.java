package org.ringside.server.depth.pinhole;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ringside.model.geometry.Size;
import org.ringside.server.depth.matching.FineStereo;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** One round of matching for the backgrounds of pinhole cameras, which check each other. */
final class PinholeRound implements FineStereo {
  private final MatchedRig<PinholeView> rig;
  private final List<Integer> estimated;

  /** Those, and their witnesses. */
  private final List<Integer> matched;

  private final Map<Integer, float[]> found = new ConcurrentHashMap<>();
  private final Map<Integer, CrossCheck> crossChecks = new ConcurrentHashMap<>();
  private final Map<Integer, Backdrop> backdrops = new ConcurrentHashMap<>();
  private final Map<Size, Region> wholes = new ConcurrentHashMap<>();
  private final List<Finisher> finishers =
      Stream.generate(Finisher::new).limit(Steps.LANES).toList();

  PinholeRound(MatchedRig<PinholeView> rig, List<Integer> estimated) {
    this.rig = rig;
    this.estimated = estimated;
    matched =
        rig.withNeighbours(estimated).stream()
            .filter(camera -> !rig.neighbours(camera).isEmpty())
            .toList();
  }

  @Override
  public MatchedRig<?> rig() {
    return rig;
  }

  @Override
  public List<Integer> cameras() {
    return rig.withNeighbours(matched);
  }

  @Override
  public int stepsPerTurn() {
    return 1;
  }

  @Override
  public void plan(Steps round, IntFunction<PackedPicture> pictures, Taker taker) {
    round.sideBySide(
        matched.size(),
        job ->
            match(round, rig.view(matched.get(job)), pictures, finishers.get(job % Steps.LANES)));
    round.sideBySide(
        estimated.size(),
        job -> {
          PinholeView view = rig.view(estimated.get(job));
          taker.take(
              view,
              finish(round, view, pictures.apply(view.index()), finishers.get(job % Steps.LANES)));
        });
  }

  /** Each round is guided by the backdrop that the round before found. */
  private void match(
      Steps round, PinholeView view, IntFunction<PackedPicture> pictures, Finisher finisher) {
    Backdrop backdrop = backdrops.get(view.index());
    short[] expected =
        backdrop == null ? ViewMatcher.NO_EXPECTATIONS : finisher.expect(round, view, backdrop);
    rig.match(
        round,
        view.index(),
        pictures,
        wholes.computeIfAbsent(view.camera().size(), Region::whole),
        expected,
        Backdrop.FAVOUR,
        found(view));
  }

  private float[] finish(Steps round, PinholeView view, PackedPicture picture, Finisher finisher) {
    int camera = view.index();
    CrossCheck check =
        crossChecks.computeIfAbsent(camera, unused -> new CrossCheck(rig, view, this::found));
    finisher.check(round, view, check, found(view));
    finisher.findBackdrop(round, view, picture, planes -> backdrops.put(camera, planes));
    return finisher.finish(
        round, view, picture, () -> Objects.requireNonNull(backdrops.get(camera)));
  }

  private float[] found(PinholeView view) {
    return found.computeIfAbsent(view.index(), unused -> new float[view.camera().size().area()]);
  }
}
