package org.ringside.server.show;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.FileWatch;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.StreamHealth;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.pipeline.RigFeed;
import org.ringside.server.rigfile.RigFile;

/** A rig's cameras, or its files in real time and looped. It follows edits of the rig file. */
public final class LiveRig implements LiveStream {
  private static final Logger LOG = Logger.getLogger(LiveRig.class.getName());

  private final LiveCoding coding;
  private final MeterRegistry metrics;
  private final FileWatch edits;
  private final RigFeed feed;
  private volatile @Nullable String rigError;

  public LiveRig(Path file, LiveCoding coding, MeterRegistry metrics) {
    this(List.of(file), () -> RigFeed.live(RigFile.read(file), metrics), coding, metrics);
  }

  /** {@code files} holds the rig file whose edits it follows, if there is one. */
  private LiveRig(
      List<Path> files, Supplier<RigFeed> opener, LiveCoding coding, MeterRegistry metrics) {
    this.coding = coding;
    this.metrics = metrics;
    edits = new FileWatch(files, () -> files.forEach(this::reread));
    feed = opener.get();
  }

  /** A rig's files, looped as fast as the machine takes them, with no work shed or dropped. */
  public static LiveRig unpaced(Rig rig, LiveCoding coding, MeterRegistry metrics) {
    return new LiveRig(List.of(), () -> RigFeed.unpaced(rig), coding, metrics);
  }

  @Override
  public String name() {
    return feed.rig().name();
  }

  @Override
  public void play(Hub hub) throws InterruptedException {
    Gauge.builder("ringside.rig.edit.refused", () -> rigError == null ? 0 : 1)
        .description("1 while the rig file on disk has a fault, and an earlier one is in effect")
        .tag("stream", name())
        .register(metrics);
    try (KnockAlarm knocks = new KnockAlarm(name(), metrics)) {
      feed.observeWith(instant -> knocks.observe(feed, instant));
      hub.reportHealthFrom(
          () -> new StreamHealth(feed.instants().cameraStates(), knocks.knocked(), rigError));
      edits.start();
      coding.run(new RectifiedSource(feed, DepthStage.Mode.LIVE, metrics), hub, metrics);
    }
  }

  private void reread(Path file) {
    try {
      rigError = null;
      feed.propose(RigFile.read(file), this::refuse);
    } catch (RuntimeException e) {
      refuse(String.valueOf(e.getMessage()));
    }
  }

  private void refuse(String reason) {
    rigError = reason;
    LOG.warning(name() + ": the edit of the rig file changes nothing, because " + reason);
  }

  @Override
  public void close() {
    edits.close();
    feed.close();
  }
}
