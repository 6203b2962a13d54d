package org.ringside.server.hub;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.ringside.server.common.Threads;

/** Makes viewers' clips for all of a server's streams, one at a time. */
public final class ClipQueue implements AutoCloseable {
  private static final int CLOSE_SECONDS = 5;

  private final ClipMaker maker;
  private final boolean isOn;
  private final Semaphore places;
  private final ExecutorService making =
      Executors.newSingleThreadExecutor(task -> Threads.daemon("clip", task));
  private final ExecutorService reading =
      Executors.newSingleThreadExecutor(task -> Threads.daemon("clip-read", task));
  private final Set<ClipSession> sessions = ConcurrentHashMap.newKeySet();

  /** {@code places} is how many clips may be waiting, being made or being fetched. */
  public ClipQueue(ClipMaker maker, int places) {
    this.maker = maker;
    isOn = places > 0;
    this.places = new Semaphore(places);
  }

  /** Lets viewers ask for clips of the stream, whenever it has a recording. */
  public void serve(Hub hub) {
    if (isOn) {
      hub.past().offerClips(link -> new ClipSession(this, link, hub.past()));
    }
  }

  boolean enter(ClipSession session) {
    return places.tryAcquire() && sessions.add(session);
  }

  void leave(ClipSession session) {
    if (sessions.remove(session)) {
      places.release();
    }
  }

  ClipMaker maker() {
    return maker;
  }

  ExecutorService making() {
    return making;
  }

  Executor reading() {
    return reading;
  }

  @Override
  public void close() {
    making.shutdownNow();
    reading.shutdownNow();
    try {
      making.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
