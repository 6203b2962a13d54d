package org.ringside.server.depth.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Stereo;
import org.ringside.server.depth.pixels.PackedPicture;

/** Estimates the depth of several cameras of a stream, instant after instant. */
public final class Tracker {
  /** The most costs that one view's matching may keep in memory, at two bytes each. */
  private static final long MAX_COSTS = 32L << 20;

  /** Figures are matched more finely where a view has more than a quarter of a core to itself. */
  private static final long FIGURE_COSTS_PER_CORE = 24L << 20;

  private static final long LEAST_FIGURE_COSTS = 8L << 20;

  /** A pixel is about as much work as this many of its costs. */
  private static final long COSTS_PER_PIXEL = 96;

  private static final long BACKGROUND_PIXELS_PER_RIG = 5_000_000;

  private final Map<Integer, TrackedView> byCamera = new HashMap<>();
  private final List<TrackedView> views = new ArrayList<>();
  private final List<PackedPicture> pictures = new ArrayList<>();
  private final MatchedRig<?> rig;
  private final BackgroundRefiner refiner;

  private final int[] waitedInstants;
  private long instants;

  /**
   * @param estimated the cameras to estimate, each with a neighbour to match
   */
  public Tracker(Stereo<?> stereo, List<Integer> estimated, int cores) {
    List<Camera> cameras = stereo.cameras();
    long figureCosts =
        Math.max(
            LEAST_FIGURE_COSTS,
            Math.min(MAX_COSTS, FIGURE_COSTS_PER_CORE * cores / estimated.size()));
    rig = new MatchedRig<>(stereo, figureCosts / COSTS_PER_PIXEL, figureCosts);
    for (int camera = 0; camera < cameras.size(); camera++) {
      pictures.add(new PackedPicture(cameras.get(camera).size(), rig.shrink(camera)));
    }
    Workers.forEach(estimated.size(), job -> rig.view(estimated.get(job)));
    for (int camera : estimated) {
      views.add(
          new TrackedView(rig.view(camera), pictures.get(camera), cameras.get(camera).size()));
      byCamera.put(camera, views.get(views.size() - 1));
    }
    refiner =
        new BackgroundRefiner(
            stereo.fine(estimated, BACKGROUND_PIXELS_PER_RIG / estimated.size(), MAX_COSTS),
            cameras,
            byCamera);

    waitedInstants = new int[views.size()];
  }

  /** The map that always holds an estimated camera's latest depth. */
  public DepthMap depth(int camera) {
    return Objects.requireNonNull(byCamera.get(camera)).shown;
  }

  /** Matches the whole of the first instant roughly: enough to compare exposures by. */
  public void sketch(List<Picture> colours) {
    read(colours);
    Workers.forEach(
        views.size(),
        i -> views.get(i).sketch(rig, pictures::get, colours.get(views.get(i).view.index())));
  }

  /** Makes the first instant the background, at the best quality. */
  public void start(List<Picture> colours) {
    byCamera.forEach((camera, view) -> view.background.start(colours.get(camera)));
    refiner.refineAtOnce(colours);
    views.forEach(view -> view.background.markAllRough());
  }

  /** Brings every view up to the present pictures. Returns how many of them were matched anew. */
  public int follow(List<Picture> colours, Effort effort) {
    instants++;
    Arrays.setAll(waitedInstants, i -> waitedInstants[i] + 1);
    int[] due = IntStream.range(0, views.size()).filter(i -> isDue(views.get(i), effort)).toArray();
    Workers.forEach(pictures.size(), camera -> readAndRetrace(camera, colours.get(camera), effort));
    Workers.forEach(due.length, task -> match(due[task], colours, effort));
    refiner.advance(colours, effort.refiningStepsPerView() * views.size());
    return due.length;
  }

  /** Views take turns, so that every instant has the same work. */
  private boolean isDue(TrackedView view, Effort effort) {
    return (instants + views.indexOf(view)) % effort.matchInterval() == 0;
  }

  /** All that needs no neighbour, while the picture is in the processor's cache. */
  private void readAndRetrace(int camera, Picture colour, Effort effort) {
    pictures.get(camera).read(colour);
    TrackedView view = byCamera.get(camera);
    if (view != null && isDue(view, effort)) {
      view.findFigures();
    } else if (view != null && effort.retraces()) {
      view.findFigures();
      view.retrace(colour);
    }
  }

  private void match(int index, List<Picture> colours, Effort effort) {
    TrackedView view = views.get(index);
    view.match(
        rig,
        pictures::get,
        colours.get(view.view.index()),
        effort.rowStep(),
        waitedInstants[index]);
    waitedInstants[index] = 0;
  }

  public double movingShare() {
    return views.stream().mapToDouble(TrackedView::figureShare).average().orElse(0);
  }

  private void read(List<Picture> colours) {
    Workers.forEach(pictures.size(), camera -> pictures.get(camera).read(colours.get(camera)));
  }
}
