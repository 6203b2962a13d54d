package org.ringside.server.sync;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Pool;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.ingest.LiveFeed;
import org.ringside.server.sync.IngestMetrics.CameraMeters;
import org.ringside.server.sync.RigInstant.Shot;

/** One live feed's pictures, waiting for their instants. */
final class Lane<T> {
  /** Enough to wait for a camera that lags by as much as shared stamps allow. */
  private static final long MAX_WAITING_US = 2_000_000;

  private static final int MAX_WAITING_PICTURES = 240;

  /** The rig waits no longer for a slow camera's next picture, even if that would be nearer. */
  private static final long MAX_LOOK_AHEAD_US = 100_000;

  /** Keeps rounded stamps from deciding between two pictures that are equally near. */
  private static final long TIE_US = 1000;

  final Slot<T> slot;
  final Pool<T> buffers;
  final CameraMeters meters;
  final SenderClock clock = new SenderClock();
  final boolean keepsSendersStamps;

  /** The stamp that it should show at the coming tick; meaningless unless it is placed. */
  double targetUs;

  boolean placed;

  /** Whether the rig has gone on without it, and nothing has come since. */
  boolean missing = true;

  double declaredFps;

  private final ArrayDeque<Arrival<T>> waiting = new ArrayDeque<>();
  private @Nullable Arrival<T> shown;
  private @Nullable T blank;

  Lane(Slot<T> slot, IngestMetrics metrics) {
    this.slot = slot;
    buffers = new Pool<>(slot.channel().blanks());
    meters = metrics.of(slot);
    keepsSendersStamps = LiveFeed.keepsSendersStamps(slot.channel());
  }

  void add(Arrival<T> picture) {
    meters.frames.increment();
    if (!clock.observe(picture.stampUs(), picture.arrivalUs(), picture.fps())) {
      placed = false;
      declaredFps = picture.fps();
      while (!waiting.isEmpty()) {
        drop(waiting.remove());
      }
    }
    missing = false;
    waiting.add(picture);
    while (waiting.size() > MAX_WAITING_PICTURES
        || picture.stampUs() - waiting.element().stampUs() > MAX_WAITING_US) {
      drop(waiting.remove());
    }
  }

  /** Pictures from before a camera's first instant were never wanted, so they do not count. */
  private void drop(Arrival<T> picture) {
    buffers.giveBack(picture.buffer());
    if (shown != null) {
      meters.droppedFrames.increment();
    }
  }

  /** Pictures stamped up to here belong to the coming tick or an earlier one. */
  private double horizonUs() {
    long halfPeriodUs = clock.periodUs() / 2;
    return targetUs
        + Math.min(halfPeriodUs, MAX_LOOK_AHEAD_US)
        - Math.min(TIE_US, halfPeriodUs / 2);
  }

  /** Whether no better picture for the coming tick is still on its way. */
  boolean isReady() {
    return placed && clock.latestStampUs() + clock.periodUs() > horizonUs();
  }

  /** How long after the coming tick its next picture is, if it has none for that tick; else 0. */
  double gapUs() {
    boolean holds =
        shown != null
            && shown.stampUs() <= horizonUs()
            && shown.stampUs() + clock.periodUs() > horizonUs();
    return holds || waiting.isEmpty() ? 0 : Math.max(0, waiting.element().stampUs() - horizonUs());
  }

  /**
   * Moves to the picture for the coming tick and copies it out, since it may have to be repeated.
   * Returns when that picture arrived, or the lowest number if it is not new.
   */
  long copyTo(List<Shot> shots) {
    Arrival<T> fresh = null;
    while (!waiting.isEmpty()
        && (waiting.element().stampUs() <= horizonUs() || (shown == null && fresh == null))) {
      if (fresh != null) {
        drop(fresh);
      }
      fresh = waiting.remove();
    }
    if (!isReady() || (fresh == null && gapUs() > 0)) {
      meters.repeatedFrames.increment();
    }
    if (fresh != null) {
      if (shown != null) {
        buffers.giveBack(shown.buffer());
      }
      shown = fresh;
    }
    if (shown == null) {
      blank = blank == null ? slot.channel().blanks().get() : blank;
      slot.channel().copier().accept(blank, slot.bufferIn(shots));
      return Long.MIN_VALUE;
    }
    slot.channel().copier().accept(shown.buffer(), slot.bufferIn(shots));
    meters.skewUs = Math.round(shown.stampUs() - targetUs);
    return fresh == null ? Long.MIN_VALUE : fresh.arrivalUs();
  }
}
