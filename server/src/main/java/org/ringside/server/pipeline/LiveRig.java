package org.ringside.server.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.proto.StreamSink;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigSources;

/** A rig's cameras, or its files in real time and looped. */
public final class LiveRig implements LiveStream {
  /** Until the JIT has compiled the pixel work, it runs at a fraction of its speed. */
  private static final double WARM_UP_SECONDS = 5;

  private final Rig rig;
  private final LiveCoding coding;
  private final MeterRegistry metrics;
  private final List<Size> inputSizes;
  private final InstantSource instants;

  public LiveRig(Rig rig, LiveCoding coding, MeterRegistry metrics) {
    this.rig = rig;
    this.coding = coding;
    this.metrics = metrics;
    inputSizes = RectifiedSource.plan(rig).inputSizes();
    instants = RigSources.live(rig, inputSizes, metrics, WARM_UP_SECONDS);
  }

  @Override
  public String name() {
    return rig.name();
  }

  @Override
  public void play(StreamSink sink) throws InterruptedException {
    coding.run(
        new RectifiedSource(rig, inputSizes, instants, DepthStage.Mode.LIVE, metrics),
        sink,
        metrics);
  }

  @Override
  public void close() {
    instants.close();
  }
}
