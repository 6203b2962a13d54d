package org.ringside.server.sync;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.ingest.Feeds;
import org.ringside.server.ingest.SoundChannel;

/** A rig with live URLs. Its feeds set the pace, and any files among its sources follow them. */
final class FeedInstants implements Playback {
  /** What falls due by the clock alone is noticed this often. */
  private static final long POLL_MS = 10;

  /** An instant that has waited for its taker this long goes: a live viewer wants the present. */
  private static final long MAX_BACKLOG_US = 800_000;

  /** Instants come in a burst after the wait for a silent camera, which must fit. */
  private static final double MAX_BACKLOG_SECONDS = 1.5;

  private static final long MAX_OWED_SAMPLES = 10L * Sound.SAMPLE_RATE;

  private record Waiting(RigInstant instant, long sinceUs) {}

  private final Feeds feeds = new Feeds();
  private final ArrayDeque<Waiting> ready = new ArrayDeque<>();
  private final ArrayDeque<Sound> droppedSound = new ArrayDeque<>();
  private final Synchroniser synchroniser;
  private final IngestMetrics metrics;
  private InstantPool pool;
  private @Nullable Wiring wiring;
  private boolean closed;

  /** Guards the reel apart from the rest, so that decoding files holds up no feed. */
  private final Object reelLock = new Object();

  private FileReel reel;
  private long reelFrame;

  /** It does nothing before {@link #play}. */
  FeedInstants(long firstFrame, FileReel reel, InstantPool pool, IngestMetrics metrics) {
    this.reel = reel;
    this.pool = pool;
    this.metrics = metrics;
    synchroniser = new Synchroniser(firstFrame);
    reelFrame = firstFrame - 1;
  }

  /**
   * Goes over to these sources, or throws having changed nothing. An {@code fps} of 0 leaves it to
   * them.
   */
  void play(
      List<Slot<?>> live,
      @Nullable SoundChannel sound,
      double fps,
      FileReel newReel,
      InstantPool newPool) {
    Wiring wired = new Wiring(live, sound, wiring, metrics, this::inTurn);
    synchronized (this) {
      while (!ready.isEmpty()) {
        dropOldest();
      }
      wiring = wired;
      synchroniser.settleOn(fps);
      pool = newPool;
      wired.install(synchroniser, newReel.hasCameraBeside(live), metrics);
    }
    synchronized (reelLock) {
      if (reel != newReel) {
        reel.close();
        reel = newReel;
      }
    }
    feeds.connect(wired.taps());
  }

  private synchronized void inTurn(Runnable change) {
    change.run();
    gather();
  }

  private void gather() {
    long nowUs = Arrival.nowUs();
    for (RigInstant instant = synchroniser.poll(nowUs, pool);
        instant != null;
        instant = synchroniser.poll(nowUs, pool)) {
      ready.add(new Waiting(instant, nowUs));
      while (ready.size() > 2
          && (nowUs - ready.element().sinceUs() > MAX_BACKLOG_US
              || ready.size() > MAX_BACKLOG_SECONDS * synchroniser.fps())) {
        dropOldest();
      }
      notifyAll();
    }
  }

  private void dropOldest() {
    try (RigInstant dropped = ready.remove().instant()) {
      droppedSound.addAll(dropped.sound());
      droppedSound.removeIf(
          sound -> droppedSound.getLast().startSample() - sound.startSample() > MAX_OWED_SAMPLES);
    }
    metrics.droppedInstants.increment();
  }

  /** Waits for the first camera, if the rate is to be its own. */
  @Override
  public synchronized double fps() {
    try {
      while (synchroniser.fps() == 0 && !closed) {
        wait(POLL_MS);
        gather();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return synchroniser.fps() > 0 ? synchroniser.fps() : FileReel.DEFAULT_FPS;
  }

  @Override
  public @Nullable RigInstant next() throws InterruptedException {
    RigInstant instant = take();
    return instant == null ? null : withFiles(instant, fps());
  }

  @Override
  public synchronized double knownFps() {
    return synchroniser.fps();
  }

  @Override
  public synchronized boolean awaitNext(long timeoutMs) throws InterruptedException {
    long startUs = Arrival.nowUs();
    for (gather(); ready.isEmpty() && !closed; gather()) {
      if ((Arrival.nowUs() - startUs) / 1000 >= timeoutMs) {
        return false;
      }
      wait(POLL_MS);
    }
    return true;
  }

  private synchronized @Nullable RigInstant take() throws InterruptedException {
    awaitNext(Long.MAX_VALUE);
    if (closed) {
      return null;
    }
    RigInstant instant = ready.remove().instant();
    List<Sound> sound = new ArrayList<>(droppedSound);
    droppedSound.clear();
    sound.addAll(instant.sound());
    return instant.withSound(sound);
  }

  private RigInstant withFiles(RigInstant instant, double fps) {
    synchronized (reelLock) {
      reel.follow(fps);
      long mostTicks = (long) Math.ceil(PacedInstants.MAX_SKIP_US * fps / 1e6);
      List<Sound> sound =
          reel.advanceLooping(Math.min(instant.frame() - reelFrame, mostTicks), instant.frame());
      reelFrame = instant.frame();
      reel.copyTo(instant.shots());
      return reel.hasSound() ? instant.withSound(sound) : instant;
    }
  }

  @Override
  public synchronized int backlog() {
    return ready.size();
  }

  @Override
  public FileReel reel() {
    synchronized (reelLock) {
      return reel;
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    feeds.close();
    synchronized (reelLock) {
      reel.close();
    }
  }
}
