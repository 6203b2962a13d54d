package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Objects;
import org.ringside.model.layout.View;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.metrics.StageTimers;
import org.ringside.server.sync.RigInstant;

/** Takes the cameras that are up through depth and rectification. */
final class ViewMaker implements AutoCloseable {
  private final RigViews views;
  private final List<Integer> camerasUp;
  private final Lineup lineup;
  private final DepthStage depthStage;
  private final ViewBuffers buffers;
  private final Timer depthTime;
  private final Timer rectifyTime;

  /** {@code depthStage} is for {@code camerasUp} alone, and becomes this one's to close. */
  ViewMaker(
      RigViews views,
      List<Integer> camerasUp,
      Lineup lineup,
      DepthStage depthStage,
      String stream,
      MeterRegistry metrics) {
    this.views = views;
    this.camerasUp = camerasUp;
    this.lineup = lineup;
    this.depthStage = depthStage;
    buffers = new ViewBuffers(lineup.rig());
    depthTime = StageTimers.of(metrics, stream, "depth");
    rectifyTime = StageTimers.of(metrics, stream, "rectify");
  }

  /** The same instant with only some of its cameras. Closing it does nothing. */
  static RigInstant narrowed(RigInstant instant, List<Integer> cameras) {
    return new RigInstant(
        instant.frame(),
        instant.captureTimeUs(),
        instant.arrivalTimeUs(),
        cameras.stream().map(instant.shots()::get).toList(),
        () -> {});
  }

  List<Integer> camerasUp() {
    return camerasUp;
  }

  Lineup lineup() {
    return lineup;
  }

  ViewInstant make(RigInstant all, int backlog) {
    RigInstant up = narrowed(all, camerasUp);
    List<DepthMap> depths =
        Objects.requireNonNull(depthTime.record(() -> depthStage.process(up, backlog)));
    ViewInstant made =
        buffers.take(all.frame(), all.captureTimeUs(), all.arrivalTimeUs(), all.sound());
    rectifyTime.record(
        () -> Workers.forEach(camerasUp.size(), view -> rectify(view, up, depths, made)));
    return made;
  }

  private void rectify(int viewIndex, RigInstant up, List<DepthMap> depths, ViewInstant made) {
    View view = lineup.rig().views().get(viewIndex);
    int camera = camerasUp.indexOf(views.cameraOf(view));
    views
        .rectifierOf(view)
        .rectify(
            up.shots().get(camera).colour(),
            depths.get(camera),
            made.colours().get(viewIndex),
            made.depths().get(viewIndex));
  }

  @Override
  public void close() {
    depthStage.close();
  }
}
