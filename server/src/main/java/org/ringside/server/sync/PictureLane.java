package org.ringside.server.sync;

import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Pool;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.sync.RigInstant.Shot;

/** One live feed's pictures, waiting for their instants. */
final class PictureLane<T> extends Lane {
  private static final long MAX_WAITING_US = Synchroniser.MAX_SPREAD_US + 500_000;
  private static final int MAX_WAITING_PICTURES = 240;

  /** The rig waits no longer for a slow camera's next picture, even if that would be nearer. */
  private static final long MAX_LOOK_AHEAD_US = 100_000;

  /** Keeps rounded stamps from deciding between two pictures that are equally near. */
  private static final long TIE_US = 1000;

  /** A picture stands in for lost ones for this long. */
  private static final long MAX_REPEAT_US = 250_000;

  final Pool<T> buffers;
  final CameraMeters meters;
  private final Slot<T> slot;

  /** Its place in the rig, which an edit may change. */
  int camera;

  /** Whether it takes over from a lane that was up, and so must not be shown as down. */
  boolean succeeds;

  private final ArrayDeque<Arrival<T>> waiting = new ArrayDeque<>();
  private @Nullable Arrival<T> shown;
  private @Nullable T blank;
  private boolean up;

  PictureLane(Slot<T> slot, CameraMeters meters) {
    this.slot = slot;
    this.meters = meters;
    camera = slot.camera();
    buffers = new Pool<>(slot.channel().blanks());
  }

  void add(Arrival<T> picture) {
    meters.tookFrames(1);
    heard(picture.timing());
    waiting.add(picture);
    // Buffers are kept for good, so few are spent on the wait for the other cameras to start.
    long keptUs = Double.isNaN(targetUs) ? MAX_REPEAT_US : MAX_WAITING_US;
    while (waiting.size() > MAX_WAITING_PICTURES
        || picture.stampUs() - waiting.element().stampUs() > keptUs) {
      drop(waiting.remove());
    }
  }

  /** Pictures from before a camera's first instant were never wanted, so they do not count. */
  private void drop(Arrival<T> picture) {
    buffers.giveBack(picture.buffer());
    if (shown != null) {
      meters.dropped();
    }
  }

  /** Pictures stamped up to here belong to the coming tick or an earlier one. */
  private double horizonUs() {
    long halfPeriodUs = latest().periodUs() / 2;
    return targetUs
        + Math.min(halfPeriodUs, MAX_LOOK_AHEAD_US)
        - Math.min(TIE_US, halfPeriodUs / 2);
  }

  /** Whether no better picture for the coming tick is still on its way. */
  @Override
  boolean isReady(double tickUs) {
    return isRunning() && latest().stampUs() + latest().periodUs() > horizonUs();
  }

  /** With a margin, since the first tick is yet to be moved onto the leader's pictures. */
  long earliestCaptureUs() {
    return waiting.isEmpty()
        ? latestCaptureUs()
        : Math.min(
            latestCaptureUs(), waiting.element().stampUs() + shiftUs() + 2 * latest().periodUs());
  }

  /** How long after the coming tick its next picture is, if it has none for that tick; else 0. */
  double gapUs() {
    boolean holds =
        shown != null
            && shown.stampUs() <= horizonUs()
            && shown.stampUs() + latest().periodUs() > horizonUs();
    return holds || waiting.isEmpty() ? 0 : Math.max(0, waiting.element().stampUs() - horizonUs());
  }

  /** Whether what it last copied out was its camera's picture for that instant. */
  boolean isUp() {
    return up;
  }

  /**
   * Moves to the picture for the coming tick and copies it out, since it may have to be repeated.
   * Returns when that picture arrived, or the lowest number if it is not new.
   */
  long copyTo(List<Shot> shots, double tickUs) {
    Arrival<T> fresh = null;
    while (!waiting.isEmpty() && waiting.element().stampUs() <= horizonUs()) {
      if (fresh != null) {
        drop(fresh);
      }
      fresh = waiting.remove();
    }
    boolean ready = isReady(tickUs);
    if (!ready || (fresh == null && gapUs() > 0)) {
      meters.repeatedFrames.increment();
    }
    if (fresh != null) {
      if (shown != null) {
        buffers.giveBack(shown.buffer());
      }
      shown = fresh;
    }
    succeeds = false;
    T target = slot.part().apply(shots.get(camera));
    if (shown == null) {
      blank = blank == null ? slot.channel().blanks().get() : blank;
      slot.channel().copier().accept(blank, target);
      return Long.MIN_VALUE;
    }
    slot.channel().copier().accept(shown.buffer(), target);
    long skewUs = Math.round(shown.stampUs() - targetUs);
    up = ready && (up || fresh != null) && -skewUs < latest().periodUs() + MAX_REPEAT_US;
    // A camera that is down has no skew, but one that is too late to be shown has.
    meters.skewUs = up || fresh != null ? skewUs : isExpected.getAsBoolean() ? meters.skewUs : 0;
    meters.delayUs = latenessUs();
    meters.hasWallClock = wallLagUs() != null;
    return fresh == null ? Long.MIN_VALUE : fresh.timing().arrivalUs();
  }
}
