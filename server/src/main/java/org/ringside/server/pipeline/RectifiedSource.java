package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.depth.DepthRangeFinder;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.sync.RigInstant;

/** The way from a rig's sources to its views, which follows the cameras that go down and return. */
public final class RectifiedSource implements ViewSource {
  private static final Logger LOG = Logger.getLogger(RectifiedSource.class.getName());

  /** Each new lineup costs a plate group, so changes that come close together are taken as one. */
  private static final long LEAST_LINEUP_US = 1_000_000;

  private final RigFeed feed;
  private final DepthStage.Mode mode;
  private final MeterRegistry metrics;
  private Rig rig;
  private List<Camera> cameras;
  private DepthRange range;

  /** How many cameras the range was measured from; 0 if it was given. */
  private int rangeCameras;

  private RigViews views;
  private ViewMaker maker;
  private long lineupSinceUs;

  /** Taken early to find the lineup and the depth range, and not yet passed on. */
  private @Nullable RigInstant first;

  /** A rig's files, once through and as fast as they are taken. */
  public static RectifiedSource offline(Rig rig) throws InterruptedException {
    RigFeed feed = RigFeed.offline(rig);
    try {
      return new RectifiedSource(feed, DepthStage.Mode.OFFLINE, new SimpleMeterRegistry());
    } catch (RuntimeException e) {
      feed.close();
      throw e;
    }
  }

  /** Waits for the first instant. */
  public RectifiedSource(RigFeed feed, DepthStage.Mode mode, MeterRegistry metrics)
      throws InterruptedException {
    this.feed = feed;
    this.mode = mode;
    this.metrics = metrics;
    RigInstant instant = feed.next();
    if (instant == null) {
      throw new InputException(
          "rig \"" + feed.rig().name() + "\" ended before its first picture. Check its sources.");
    }
    first = instant;
    takeRig(instant, camerasUp(instant));
    takeLineup(instant, camerasUp(instant));
  }

  private static List<Integer> camerasUp(RigInstant instant) {
    List<Integer> all = IntStream.range(0, instant.shots().size()).boxed().toList();
    List<Integer> up = all.stream().filter(camera -> instant.shots().get(camera).up()).toList();
    return up.isEmpty() ? all : up;
  }

  private void takeRig(RigInstant instant, List<Integer> up) {
    boolean measuredStillHolds =
        rangeCameras > 0 && !isRangeOutgrown(up) && feed.cameras().equals(cameras);
    rig = feed.rig();
    cameras = feed.cameras();
    DepthRange given = rig.depthRange();
    if (given != null || !measuredStillHolds) {
      range =
          given != null
              ? given
              : DepthRangeFinder.find(camerasOf(up), ViewMaker.narrowed(instant, up));
      rangeCameras = given != null ? 0 : up.size();
    }
    views = new RigViews(rig, cameras, Objects.requireNonNull(range));
  }

  /** A range that was measured while most cameras were still off is measured again. */
  private boolean isRangeOutgrown(List<Integer> up) {
    return rangeCameras > 0 && up.size() >= 2 * rangeCameras;
  }

  private void takeLineup(RigInstant instant, List<Integer> up) {
    Lineup lineup = views.lineup(up, feed.instants().fps(), feed.instants().hasSound());
    maker =
        new ViewMaker(
            views,
            up,
            lineup,
            new DepthStage(camerasOf(up), range, mode, name(), metrics),
            name(),
            metrics);
    lineupSinceUs = instant.captureTimeUs();
  }

  private List<Camera> camerasOf(List<Integer> indices) {
    return indices.stream().map(cameras::get).toList();
  }

  @Override
  public @Nullable ViewInstant next() throws InterruptedException {
    RigInstant taken = first != null ? first : feed.next();
    first = null;
    if (taken == null) {
      return null;
    }
    try (taken) {
      follow(taken);
      return maker.make(taken, feed.instants().backlog());
    }
  }

  private void follow(RigInstant instant) {
    List<Integer> up = camerasUp(instant);
    boolean edited = !feed.rig().equals(rig);
    if (!edited
        && (up.equals(maker.camerasUp())
            || instant.captureTimeUs() - lineupSinceUs < LEAST_LINEUP_US)) {
      return;
    }
    if (edited || isRangeOutgrown(up)) {
      takeRig(instant, up);
    }
    maker.close();
    takeLineup(instant, up);
    LOG.fine(() -> name() + ": streaming " + String.join(", ", rig().names()));
  }

  @Override
  public String name() {
    return rig.name();
  }

  @Override
  public Lineup lineup() {
    return maker.lineup();
  }

  @Override
  public ViewRig rig() {
    return lineup().rig();
  }

  @Override
  public double fps() {
    return lineup().fps();
  }

  @Override
  public long frameCount() {
    return feed.instants().frameCount();
  }

  @Override
  public void close() {
    feed.close();
  }
}
