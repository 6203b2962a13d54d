package org.ringside.server.depth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Pool;
import org.ringside.server.common.Workers;

/** Estimates the depth of several cameras of a stream, instant after instant. */
final class Tracker {
  /** How finely moving things and the background are matched, and how fast the second. */
  private record Budget(long movingCosts, long backgroundPixels, int stepsPerView) {
    private static final long MAX_COSTS = 32L << 20;
    private static final long LEAST_MOVING_COSTS = 8L << 20;
    private static final long MOVING_COSTS_PER_CORE = 24L << 20;
    private static final long BACKGROUND_PIXELS_PER_RIG = 5_000_000;

    /** Offline work is the same on every machine, so that its result is too. */
    static Budget of(DepthStage.Mode mode, int views) {
      long backgroundPixels = BACKGROUND_PIXELS_PER_RIG / views;
      if (mode == DepthStage.Mode.OFFLINE) {
        return new Budget(Math.min(MAX_COSTS, 8 * MAX_COSTS / views), backgroundPixels, 4);
      }
      long share = MOVING_COSTS_PER_CORE * Runtime.getRuntime().availableProcessors() / views;
      return new Budget(
          Math.max(LEAST_MOVING_COSTS, Math.min(MAX_COSTS, share)), backgroundPixels, 1);
    }

    /** A pixel takes about as much work as this many of its costs. */
    long movingPixels() {
      return movingCosts / 96;
    }
  }

  private final Budget budget;
  private final Map<Integer, TrackedView> byCamera = new HashMap<>();
  private final List<TrackedView> views = new ArrayList<>();
  private final List<PackedPicture> pictures = new ArrayList<>();
  private final Pool<Matcher> matchers = new Pool<>(Matcher::new);
  private final BackgroundRefiner refiner;
  private final double[] movingShares;
  private final int[] waitedInstants;
  private long instants;

  /**
   * @param estimated the cameras to estimate, each with a neighbour to match
   * @param depths gives any camera's present depth
   */
  Tracker(
      List<Camera> cameras,
      DepthRange range,
      DepthStage.Mode mode,
      List<Integer> estimated,
      IntFunction<DepthMap> depths) {
    budget = Budget.of(mode, estimated.size());
    StereoRig rig = new StereoRig(cameras, range, budget.movingPixels(), budget.movingCosts);
    for (int camera = 0; camera < cameras.size(); camera++) {
      pictures.add(new PackedPicture(cameras.get(camera).size(), rig.shrink(camera)));
    }
    for (int camera : estimated) {
      views.add(
          new TrackedView(
              rig.view(camera).orElseThrow(), pictures.get(camera), cameras.get(camera).size()));
      byCamera.put(camera, views.get(views.size() - 1));
    }
    for (TrackedView view : views) {
      for (EpipolarPair pair : view.view.pairs()) {
        TrackedView other = byCamera.get(pair.neighbour);
        if (other != null) {
          view.crossCheck.addWitness(other.view.camera(), () -> other.found);
        } else {
          view.crossCheck.addWitness(
              cameras.get(pair.neighbour), () -> depths.apply(pair.neighbour).inverseDepth());
        }
      }
    }
    refiner =
        new BackgroundRefiner(
            new StereoRig(cameras, range, budget.backgroundPixels, Budget.MAX_COSTS), byCamera);
    movingShares = new double[views.size()];
    waitedInstants = new int[views.size()];
  }

  /** The map that always holds an estimated camera's latest depth. */
  DepthMap depth(int camera) {
    return Objects.requireNonNull(byCamera.get(camera)).shown;
  }

  /** Matches the whole of the first instant roughly: enough to compare exposures by. */
  void sketch(List<Picture> colours) {
    read(colours);
    estimate(views, colours);
  }

  /** Makes the first instant the background, at the best quality. */
  void start(List<Picture> colours) {
    read(colours);
    views.forEach(TrackedView::startBackground);
    refiner.refineAtOnce(colours);
    views.forEach(TrackedView::markRough);
  }

  /**
   * Gives new depth to what moved, once in {@code interval} instants. Returns in how many views.
   */
  int follow(List<Picture> colours, int interval, boolean refine) {
    instants++;
    Arrays.setAll(waitedInstants, i -> waitedInstants[i] + 1);
    // Neighbours take their turn together, since each checks its depth against the other's.
    int[] due =
        IntStream.range(0, views.size())
            .filter(
                i ->
                    waitedInstants[i] >= interval
                        && instants % interval == (long) i * interval / views.size())
            .toArray();
    read(colours);
    Workers.forEach(
        due.length,
        k -> {
          int i = due[k];
          movingShares[i] = views.get(i).findMotion(waitedInstants[i]);
          waitedInstants[i] = 0;
        });
    estimate(
        Arrays.stream(due).filter(i -> movingShares[i] > 0).mapToObj(views::get).toList(), colours);
    refiner.advance(colours, refine ? budget.stepsPerView * views.size() : 0);
    return due.length;
  }

  double movingShare() {
    return Arrays.stream(movingShares).average().orElse(0);
  }

  private void read(List<Picture> colours) {
    Workers.forEach(pictures.size(), camera -> pictures.get(camera).read(colours.get(camera)));
  }

  private void estimate(List<TrackedView> chosen, List<Picture> colours) {
    Workers.forEach(
        chosen.size(),
        i -> {
          Matcher matcher = matchers.take();
          chosen.get(i).match(matcher, pictures::get);
          matchers.giveBack(matcher);
        });
    Workers.forEach(
        chosen.size(), i -> chosen.get(i).show(colours.get(chosen.get(i).view.index())));
  }
}
