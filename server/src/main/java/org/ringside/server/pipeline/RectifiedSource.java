package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Objects;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.planning.LayoutPlan;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.DepthRangeFinder;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.metrics.StageTimers;
import org.ringside.server.rectify.Rectifier;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;

/** The way from a rig's sources to its views: sync, depth and rectification. */
public final class RectifiedSource implements ViewSource {
  private static final Logger LOG = Logger.getLogger(RectifiedSource.class.getName());

  private final String name;
  private final InstantSource instants;
  private final ViewRig viewRig;
  private final DepthStage depthStage;
  private final List<Integer> cameraOfView;
  private final List<Rectifier> rectifiers;
  private final ViewBuffers buffers;
  private final Timer depthTime;
  private final Timer rectifyTime;

  /** Taken early to find the depth range, and not yet passed on. */
  private @Nullable RigInstant first;

  /** A rig's files, once through and as fast as they are taken. */
  public static RectifiedSource offline(Rig rig) throws InterruptedException {
    List<Size> sizes = plan(rig).inputSizes();
    InstantSource instants = RigSources.offline(rig, sizes);
    try {
      return new RectifiedSource(
          rig, sizes, instants, DepthStage.Mode.OFFLINE, new SimpleMeterRegistry());
    } catch (RuntimeException e) {
      instants.close();
      throw e;
    }
  }

  /** Checks that a rig can be streamed, and logs its warnings. */
  static LayoutPlan plan(Rig rig) {
    if (rig.cameras().size() > ViewRig.MAX_VIEWS) {
      throw new InputException(
          "rig \"%s\" has %d cameras, and a stream uses up to %d. Remove some from the rig file."
              .formatted(rig.name(), rig.cameras().size(), ViewRig.MAX_VIEWS));
    }
    LayoutPlan plan = LayoutPlanner.plan(rig);
    plan.warnings().forEach(LOG::warning);
    return plan;
  }

  /** Waits for the first instant if the rig gives no depth range. */
  RectifiedSource(
      Rig rig,
      List<Size> inputSizes,
      InstantSource instants,
      DepthStage.Mode mode,
      MeterRegistry metrics)
      throws InterruptedException {
    this.instants = instants;
    name = rig.name();
    List<Camera> cameras =
        IntStream.range(0, inputSizes.size())
            .mapToObj(
                index -> rig.cameras().get(index).calibration().scaledTo(inputSizes.get(index)))
            .toList();
    DepthRange range = rig.depthRange();
    if (range == null) {
      first = instants.next();
      if (first == null) {
        throw new InputException(
            "rig \"" + name + "\" ended before its first picture. Check its sources.");
      }
      range = DepthRangeFinder.find(cameras, first);
    }
    viewRig = LayoutPlanner.plan(rig.withDepthRange(range)).viewRig();
    depthStage = new DepthStage(cameras, range, mode, name, metrics);
    List<String> cameraNames = rig.cameras().stream().map(RigCamera::name).toList();
    cameraOfView = viewRig.names().stream().map(cameraNames::indexOf).toList();
    rectifiers =
        IntStream.range(0, cameraOfView.size())
            .mapToObj(
                view ->
                    new Rectifier(
                        cameras.get(cameraOfView.get(view)),
                        viewRig.views().get(view),
                        viewRig.depthRange()))
            .toList();
    buffers = new ViewBuffers(viewRig);
    depthTime = StageTimers.of(metrics, name, "depth");
    rectifyTime = StageTimers.of(metrics, name, "rectify");
  }

  @Override
  public @Nullable ViewInstant next() throws InterruptedException {
    RigInstant taken = first != null ? first : instants.next();
    first = null;
    if (taken == null) {
      return null;
    }
    try (taken) {
      List<DepthMap> depths =
          Objects.requireNonNull(
              depthTime.record(() -> depthStage.process(taken, instants.backlog())));
      ViewInstant views = buffers.take(taken.frame(), taken.captureTimeUs(), taken.arrivalTimeUs());
      rectifyTime.record(
          () -> Workers.forEach(rectifiers.size(), view -> rectify(view, taken, depths, views)));
      return views;
    }
  }

  private void rectify(int view, RigInstant instant, List<DepthMap> depths, ViewInstant views) {
    int camera = cameraOfView.get(view);
    rectifiers
        .get(view)
        .rectify(
            instant.shots().get(camera).colour(),
            depths.get(camera),
            views.colours().get(view),
            views.depths().get(view));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ViewRig rig() {
    return viewRig;
  }

  @Override
  public double fps() {
    return instants.fps();
  }

  @Override
  public long frameCount() {
    return instants.frameCount();
  }

  @Override
  public void close() {
    instants.close();
  }
}
