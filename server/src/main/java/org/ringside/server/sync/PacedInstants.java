package org.ringside.server.sync;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;
import org.ringside.server.common.Threads;
import org.ringside.server.common.WallClock;

/**
 * A rig's files in real time, looped. One instant is decoded ahead. A taker that stalls is owed the
 * instants that fell due meanwhile, which wait in the files and so take no memory.
 */
final class PacedInstants implements Playback {
  /** Behind by more than this, the taker loses the instants that it is owed. */
  static final long MAX_BACKLOG_US = 600_000;

  /** After a long stall, such as a suspended laptop's, play goes on from near where it was. */
  static final long MAX_SKIP_US = 2_000_000;

  /** While warming up, the clock waits rather than run further ahead than this. */
  private static final long WARM_UP_BACKLOG_US = 200_000;

  private final FileReel reel;
  private final InstantPool pool;
  private final IngestMetrics metrics;
  private final long warmUpFrames;
  private final long firstFrame;

  private @Nullable RigInstant ready;
  private @Nullable RuntimeException failure;
  private boolean closed;

  /** When frame 0 was due. The clock starts when the first instant is taken. */
  private long originNanos;

  private long nextFrame;

  PacedInstants(
      FileReel reel,
      InstantPool pool,
      IngestMetrics metrics,
      double warmUpSeconds,
      long firstFrame) {
    this.firstFrame = firstFrame;
    nextFrame = firstFrame;
    warmUpFrames = Math.round(warmUpSeconds * reel.fps());
    this.reel = reel;
    this.pool = pool;
    this.metrics = metrics;
    Threads.daemon("files", this::readAhead).start();
  }

  private void readAhead() {
    try (reel) {
      for (long frame = firstFrame; awaitRoom(); frame++) {
        long skipped = ticksToSkip();
        frame += skipped;
        List<Sound> sound = reel.advanceLooping(1 + skipped, frame);
        RigInstant instant = pool.take(frame, fps(), 0).withSound(sound);
        reel.copyTo(instant.shots());
        offer(instant, skipped);
      }
    } catch (RuntimeException e) {
      fail(e);
    } catch (InterruptedException | Error e) {
      fail(new IllegalStateException("reading the rig's files stopped: " + e, e));
    }
  }

  private synchronized boolean awaitRoom() throws InterruptedException {
    while (ready != null && !closed) {
      wait();
    }
    return !closed;
  }

  private synchronized long ticksToSkip() {
    long lateUs = lateNanos(nextFrame) / 1000;
    return lateUs > MAX_BACKLOG_US && nextFrame > warmUpFrames
        ? (long) (Math.min(lateUs, MAX_SKIP_US) * fps() / 1e6)
        : 0;
  }

  private synchronized void offer(RigInstant instant, long skipped) {
    if (skipped > 0) {
      metrics.droppedInstants.increment((double) skipped);
      // Skipping decodes too. Owing that time as well could put a slow machine ever further behind.
      originNanos += Math.max(0, lateNanos(instant.frame()));
    }
    nextFrame = instant.frame();
    ready = instant;
    notifyAll();
  }

  private synchronized void fail(RuntimeException cause) {
    failure = cause;
    notifyAll();
  }

  private long lateNanos(long frame) {
    return frame == firstFrame
        ? 0
        : System.nanoTime() - originNanos - Math.round(frame * 1e9 / fps());
  }

  @Override
  public synchronized @Nullable RigInstant next() throws InterruptedException {
    while (!closed) {
      RigInstant instant = ready;
      if (instant == null) {
        if (failure != null) {
          throw failure;
        }
        wait();
        continue;
      }
      long lateNanos = lateNanos(instant.frame());
      if (lateNanos >= 0) {
        return handOver(instant, WallClock.nowUs() - lateNanos / 1000);
      }
      TimeUnit.NANOSECONDS.timedWait(this, -lateNanos);
    }
    return null;
  }

  /** A file's picture arrives when it is due, so that latency counts any wait for the taker. */
  private RigInstant handOver(RigInstant instant, long dueUs) {
    if (instant.frame() == firstFrame) {
      originNanos = System.nanoTime() - Math.round(firstFrame * 1e9 / fps());
    } else if (instant.frame() <= warmUpFrames) {
      originNanos += Math.max(0, lateNanos(instant.frame()) - WARM_UP_BACKLOG_US * 1000);
    }
    ready = null;
    nextFrame = instant.frame() + 1;

    notifyAll();
    return instant.arrivedAt(dueUs);
  }

  @Override
  public double fps() {
    return reel.fps();
  }

  @Override
  public double knownFps() {
    return fps();
  }

  /** Files always come, within a tick or so. */
  @Override
  public boolean awaitNext(long timeoutMs) {
    return true;
  }

  @Override
  public FileReel reel() {
    return reel;
  }

  @Override
  public synchronized int backlog() {
    return (int) Math.max(0, Math.ceil(lateNanos(nextFrame) * fps() / 1e9));
  }

  @Override
  public synchronized void close() {
    closed = true;

    notifyAll();
  }
}
