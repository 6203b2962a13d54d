package org.ringside.server.sync;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.ingest.LiveFeed;

/** A rig with live URLs. Its feeds set the pace, and any files among its sources follow them. */
final class FeedInstants implements InstantSource {
  /** A camera's silence is noticed when another's picture comes, or else this often. */
  private static final long POLL_MS = 100;

  /** Instants come in a burst after the wait for a silent camera, which must fit in here too. */
  private static final double MAX_BACKLOG_SECONDS = 0.8;

  private final List<LiveFeed<?>> feeds = new ArrayList<>();
  private final ArrayDeque<RigInstant> ready = new ArrayDeque<>();
  private final Synchroniser synchroniser;
  private final IngestMetrics metrics;
  private boolean closed;

  /** Also the lock for itself and {@link #filesTick}, so that decoding files holds up no feed. */
  private final FileReel files;

  private long filesTick = -1;

  FeedInstants(
      List<Slot<?>> slots, @Nullable Double rigFps, InstantPool pool, IngestMetrics metrics) {
    this.metrics = metrics;
    List<Lane<?>> lanes = new ArrayList<>();
    slots.stream().filter(Slot::isLive).forEach(slot -> lanes.add(connect(slot, metrics)));
    files = new FileReel(slots.stream().filter(slot -> !slot.isLive()).toList(), rigFps, metrics);
    boolean rateIsKnown = rigFps != null || files.setsTheRate();
    synchroniser = new Synchroniser(lanes, rateIsKnown ? files.fps() : 0, pool);
    feeds.forEach(LiveFeed::start);
  }

  private <T> Lane<T> connect(Slot<T> slot, IngestMetrics metrics) {
    Lane<T> lane = new Lane<>(slot, metrics);
    LiveFeed<T> feed =
        new LiveFeed<>(slot.channel(), lane.buffers, picture -> accept(lane, picture));
    lane.meters.connected = feed::isDelivering;
    feeds.add(feed);
    return lane;
  }

  private synchronized <T> void accept(Lane<T> lane, Arrival<T> picture) {
    lane.add(picture);
    gather();
  }

  private void gather() {
    for (RigInstant instant = synchroniser.poll(Arrival.nowUs());
        instant != null;
        instant = synchroniser.poll(Arrival.nowUs())) {
      ready.add(instant);
      if (ready.size() > Math.max(2, MAX_BACKLOG_SECONDS * synchroniser.fps())) {
        ready.remove().close(); // The oldest goes, because a live viewer wants the present.
        metrics.droppedInstants.increment();
      }
      notifyAll();
    }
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
  public long frameCount() {
    return -1;
  }

  @Override
  public @Nullable RigInstant next() throws InterruptedException {
    RigInstant instant = take();
    if (instant != null) {
      addFiles(instant);
      metrics.instants.increment();
    }
    return instant;
  }

  private synchronized @Nullable RigInstant take() throws InterruptedException {
    while (ready.isEmpty() && !closed) {
      wait(POLL_MS);
      gather();
    }
    return closed ? null : ready.remove();
  }

  private void addFiles(RigInstant instant) {
    synchronized (files) {
      long tick = Math.round(instant.captureTimeUs() * files.fps() / 1e6);
      long mostTicks = (long) Math.ceil(PacedInstants.MAX_SKIP_US * files.fps() / 1e6);
      files.advanceLooping(Math.min(tick - filesTick, mostTicks));
      filesTick = tick;
      files.copyTo(instant.shots());
    }
  }

  @Override
  public synchronized int backlog() {
    return ready.size();
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    feeds.forEach(LiveFeed::stop);
    feeds.forEach(LiveFeed::close);
    synchronized (files) {
      files.close();
    }
    metrics.close();
  }
}
