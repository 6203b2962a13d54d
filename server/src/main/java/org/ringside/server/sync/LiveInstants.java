package org.ringside.server.sync;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.server.ingest.SoundChannel;

/** One version of a rig that is being served. An edit hands its playback on to the next. */
final class LiveInstants implements InstantSource {
  /** Closer rates are two spellings of one, like 29.97 and 30000/1001. */
  private static final double SAME_RATE = 1e-5;

  private final Rig rig;
  private final IngestMetrics metrics;
  private final Playback playback;
  private long nextFrame;
  private volatile boolean dead;

  private LiveInstants(Rig rig, IngestMetrics metrics, Playback playback, long nextFrame) {
    this.rig = rig;
    this.metrics = metrics;
    this.playback = playback;
    this.nextFrame = nextFrame;
    metrics.keepOnly(rig);
  }

  static LiveInstants open(
      Rig rig, List<Size> sizes, MeterRegistry registry, double warmUpSeconds) {
    IngestMetrics metrics = new IngestMetrics(rig, registry);
    try {
      return new LiveInstants(
          rig, metrics, play(rig, sizes, rig.fps(), metrics, null, warmUpSeconds), 0);
    } catch (RuntimeException e) {
      metrics.close();
      throw e;
    }
  }

  private static Playback play(
      Rig rig,
      List<Size> sizes,
      @Nullable Double fps,
      IngestMetrics metrics,
      @Nullable LiveInstants before,
      double warmUpSeconds) {
    List<Slot<?>> slots = Slot.of(rig, sizes);
    List<Slot<?>> live = slots.stream().filter(Slot::isLive).toList();
    SoundChannel sound = SoundChannel.of(rig);
    SoundChannel liveSound = sound != null && sound.source().isUrl() ? sound : null;
    InstantPool pool = new InstantPool(rig, sizes);
    long firstFrame = before == null ? 0 : before.nextFrame;
    FileReel reel =
        new FileReel(
            slots.stream().filter(slot -> !slot.isLive()).toList(),
            liveSound == null ? sound : null,
            fps,
            metrics);
    try {
      if (before != null) {
        reel.startAt(before.playback.reel().tickOf(firstFrame));
      }
      if (live.isEmpty() && liveSound == null) {
        return new PacedInstants(reel, pool, metrics, warmUpSeconds, firstFrame);
      }
      boolean rateIsKnown = fps != null || reel.setsTheRate() || live.isEmpty();
      FeedInstants feeds =
          before != null && before.playback instanceof FeedInstants running
              ? running
              : new FeedInstants(firstFrame, reel, pool, metrics);
      feeds.play(live, liveSound, rateIsKnown ? reel.fps() : 0, reel, pool);
      return feeds;
    } catch (RuntimeException e) {
      reel.close();
      throw e;
    }
  }

  @Override
  public synchronized InstantSource changedTo(Rig edited, List<Size> inputSizes) {
    if (dead) {
      throw new InputException("rig \"" + rig.name() + "\" has stopped, so its edit is left.");
    }
    Double fps = playback.knownFps() > 0 ? Double.valueOf(playback.knownFps()) : edited.fps();
    boolean sameRate =
        fps == null || edited.fps() == null || Math.abs(edited.fps() / fps - 1) < SAME_RATE;
    if (!sameRate || !edited.name().equals(rig.name())) {
      throw new InputException(
          "the %s of rig \"%s\" cannot change while it is served. Put it back, or restart the server."
              .formatted(sameRate ? "name" : "fps", rig.name()));
    }
    Playback changed;
    try {
      changed = play(edited, inputSizes, fps, metrics, this, 0);
    } catch (RuntimeException e) {
      metrics.keepOnly(rig);
      throw e;
    }
    dead = true;
    if (changed != playback) {
      playback.close();
    }
    if (changed instanceof PacedInstants) {
      metrics.watch(Map.of(), null);
    }
    return new LiveInstants(edited, metrics, changed, nextFrame);
  }

  @Override
  public double fps() {
    return playback.fps();
  }

  @Override
  public long frameCount() {
    return -1;
  }

  @Override
  public @Nullable RigInstant next() throws InterruptedException {
    RigInstant instant = dead ? null : playback.next();
    if (instant != null) {
      nextFrame = instant.frame() + 1;
      metrics.instants.increment();
    }
    return instant;
  }

  @Override
  public boolean awaitNext(long timeoutMs) throws InterruptedException {
    return dead || playback.awaitNext(timeoutMs);
  }

  @Override
  public int backlog() {
    return playback.backlog();
  }

  @Override
  public boolean hasSound() {
    return SoundChannel.of(rig) != null;
  }

  @Override
  public List<CameraState> cameraStates() {
    return metrics.cameraStates();
  }

  @Override
  public synchronized void close() {
    if (!dead) {
      dead = true;
      playback.close();
      metrics.close();
    }
  }
}
