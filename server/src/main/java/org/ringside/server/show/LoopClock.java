package org.ringside.server.show;

import java.util.concurrent.TimeUnit;

/** Plays a recording's frames in real time, and counts them on through its loops. */
final class LoopClock {
  /** After a longer stall, play goes on from where it was instead of hurrying after the clock. */
  private static final long MAX_LATE_NANOS = 500_000_000;

  private final double fps;
  private long originNanos = System.nanoTime();
  private long latestRecorded;
  private boolean followsOn;
  private long latest = -1;

  LoopClock(double fps) {
    this.fps = fps;
  }

  /** The next frame comes straight after the last: the loop starts, or what lay between is gone. */
  void leap() {
    followsOn = false;
  }

  /** Waits until a frame of this loop is due, and returns its number in the stream. */
  long await(long recordedFrame) throws InterruptedException {
    long step = recordedFrame - latestRecorded;
    // Dropped frames keep their time. What was deleted or lost is not waited for.
    latest += followsOn && step <= fps ? step : 1;
    followsOn = true;
    latestRecorded = recordedFrame;
    long earlyNanos = originNanos + captureTimeUs(latest) * 1000 - System.nanoTime();
    if (earlyNanos < -MAX_LATE_NANOS) {
      originNanos -= earlyNanos;
    }
    TimeUnit.NANOSECONDS.sleep(Math.max(earlyNanos, 1));
    return latest;
  }

  long captureTimeUs(long frame) {
    return Math.round(frame * 1e6 / fps);
  }
}
