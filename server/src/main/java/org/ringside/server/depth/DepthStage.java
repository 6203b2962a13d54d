package org.ringside.server.depth;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.exposure.ExposureMatcher;
import org.ringside.server.depth.geometry.Aim;
import org.ringside.server.depth.matching.Stereo;
import org.ringside.server.depth.pixels.Holes;
import org.ringside.server.depth.tracking.Effort;
import org.ringside.server.depth.tracking.Pace;
import org.ringside.server.depth.tracking.Tracker;
import org.ringside.server.sync.RigInstant;

/** Matches a stream's exposures, and gives each of its cameras complete depth for each instant. */
public final class DepthStage {
  private static final Logger LOG = Logger.getLogger(DepthStage.class.getName());

  /** Offline work takes no account of the machine, so that its result is the same on all. */
  private static final int OFFLINE_CORES = 2;

  /** Whether the stage must keep up with a clock. */
  public enum Mode {
    LIVE,
    /** Finer, never shedding work, and with the same result on every run. */
    OFFLINE
  }

  private final List<Camera> cameras;
  private final DepthRange range;
  private final Mode mode;
  private final String streamName;
  private final Stereo<?> stereo;
  private final ExposureMatcher exposures;
  private final Pace pace = new Pace();
  private final MeterRegistry registry;
  private final List<Gauge> gauges;
  private final Counter refreshed;
  private final Counter stale;
  private final DepthMap[] depths;
  private @Nullable Tracker tracker;
  private int estimatedViews;
  private boolean started;
  private volatile double movingShare;

  /** {@code cameras} are at the sizes of the pictures that will come. */
  public DepthStage(
      List<Camera> cameras,
      DepthRange range,
      Mode mode,
      String streamName,
      MeterRegistry registry) {
    this.cameras = List.copyOf(cameras);
    this.range = Aim.matchablePart(cameras, range);
    this.mode = mode;
    this.streamName = streamName;
    stereo = Stereos.of(this.cameras, this.range);
    exposures = new ExposureMatcher(cameras, stereo::neighbours);
    depths = new DepthMap[cameras.size()];
    this.registry = registry;
    gauges =
        List.of(
            Gauge.builder("ringside.depth.level", pace, Pace::level)
                .description("How much depth work is shed under overload, from 0 (none) to 4")
                .tag("stream", streamName)
                .register(registry),
            Gauge.builder(
                    "ringside.depth.match.interval", this, stage -> stage.effort().matchInterval())
                .description("Moving regions are matched anew once in so many instants")
                .tag("stream", streamName)
                .register(registry),
            Gauge.builder("ringside.depth.moving.ratio", this, stage -> stage.movingShare)
                .description("The share of the estimated pictures that is matched anew")
                .tag("stream", streamName)
                .register(registry));
    refreshed =
        Counter.builder("ringside.depth.refreshed.views")
            .description("Pictures whose moving regions got new depth")
            .tag("stream", streamName)
            .register(registry);
    stale =
        Counter.builder("ringside.depth.stale.views")
            .description("Pictures whose moving regions took their depth from an earlier one")
            .tag("stream", streamName)
            .register(registry);
  }

  /**
   * Matches the exposure of the instant's pictures and fills the holes of its given depth, both in
   * place. The first call takes far longer than the rest.
   *
   * @param backlog how many instants are waiting behind this one
   * @return a map for each camera, at its picture's size; not to be changed, and valid until the
   *     next call or until the instant is closed
   */
  public List<DepthMap> process(RigInstant instant, int backlog) {
    List<Picture> colours = instant.colours();
    Workers.forEach(
        cameras.size(), camera -> takeGiven(camera, instant.shots().get(camera).depth()));
    if (!started) {
      prepare(instant);
    }
    exposures.observe(colours, Arrays.asList(depths));
    Workers.forEach(
        cameras.size(), camera -> exposures.correction(camera).applyTo(colours.get(camera)));
    if (tracker != null && started) {
      follow(tracker, colours, backlog);
    } else if (tracker != null) {
      tracker.start(colours);
    }
    started = true;
    return List.of(depths);
  }

  private void takeGiven(int camera, @Nullable DepthMap given) {
    if (given != null) {
      Holes.fillGiven(given, range);
      depths[camera] = given;
    }
  }

  private void prepare(RigInstant first) {
    List<Integer> estimated = new ArrayList<>();
    int flat = 0;
    for (int camera = 0; camera < cameras.size(); camera++) {
      if (first.shots().get(camera).depth() != null) {
        continue;
      }
      if (stereo.neighbours(camera).isEmpty()) {
        depths[camera] = Aim.plane(cameras, camera, range);
        flat++;
      } else {
        estimated.add(camera);
      }
    }
    if (flat > 0) {
      boolean spherical = cameras.get(0).isSpherical();
      LOG.warning(
          "%s: %s no neighbour near enough to match, and %s for depth. Stereo needs cameras in different places that %s."
              .formatted(
                  streamName,
                  cameras.size() == 1
                      ? "the one camera has"
                      : flat + " of " + cameras.size() + " cameras " + (flat == 1 ? "has" : "have"),
                  spherical ? "one distance all round" : "a flat plane",
                  spherical ? "see the same things" : "look within 40° of the same way"));
    }
    if (!estimated.isEmpty()) {
      Tracker created =
          new Tracker(
              stereo,
              estimated,
              mode == Mode.LIVE ? Runtime.getRuntime().availableProcessors() : OFFLINE_CORES);
      estimated.forEach(camera -> depths[camera] = created.depth(camera));
      created.sketch(first.colours());
      tracker = created;
      estimatedViews = estimated.size();
    }
  }

  private Effort effort() {
    return mode == Mode.LIVE ? pace.effort() : Effort.OFFLINE;
  }

  private void follow(Tracker running, List<Picture> colours, int backlog) {
    pace.observe(mode == Mode.LIVE ? backlog : 0);
    int views = running.follow(colours, effort());
    refreshed.increment(views);
    stale.increment(estimatedViews - views);
    movingShare = running.movingShare();
  }

  /** Makes way for a later stage's gauges, which the registry would otherwise ignore. */
  public void close() {
    gauges.forEach(registry::remove);
  }
}
