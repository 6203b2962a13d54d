package org.ringside.server.sync;

/** How one feed's stamps relate to this machine's clock. */
final class SenderClock {
  /** The least lag is remembered for one to two of these, so that it follows a drifting clock. */
  private static final long WINDOW_US = 2_000_000;

  /** A stamp that gains this much on the time of arrival belongs to another timeline. */
  private static final long JUMP_US = 2_000_000;

  private static final long ASSUMED_PERIOD_US = Math.round(1e6 / FileReel.DEFAULT_FPS);

  private boolean running;
  private long stampUs;
  private long arrivalUs;
  private long stepUs;
  private long periodUs = ASSUMED_PERIOD_US;
  private long windowStartUs;
  private long leastLagUs;
  private long previousLeastLagUs;

  /** Notes a picture, and says whether its stamp continues the timeline of those before. */
  boolean observe(long newStampUs, long newArrivalUs, double declaredFps) {
    long newStepUs = newStampUs - stampUs;
    boolean continues =
        running && newStepUs >= 0 && newStepUs < newArrivalUs - arrivalUs + periodUs + JUMP_US;
    long lagUs = newArrivalUs - newStampUs;
    if (!continues) {
      periodUs = declaredFps > 0 ? Math.round(1e6 / declaredFps) : ASSUMED_PERIOD_US;
      stepUs = periodUs;
    } else if (newStepUs > 0) {
      // One long step is a lost picture; two are a slower rate.
      periodUs = Math.min(stepUs, newStepUs);
      stepUs = newStepUs;
    }
    long ageUs = newArrivalUs - windowStartUs;
    if (!continues || ageUs > WINDOW_US) {
      previousLeastLagUs = continues ? leastLagUs : lagUs;
      leastLagUs = lagUs;
      windowStartUs = newArrivalUs;
    }
    leastLagUs = Math.min(leastLagUs, lagUs);
    running = true;
    stampUs = newStampUs;
    arrivalUs = newArrivalUs;
    return continues;
  }

  boolean isRunning() {
    return running;
  }

  /** Arrival less stamp for the quickest recent picture, which network jitter hardly moves. */
  long lagUs() {
    return Math.min(leastLagUs, previousLeastLagUs);
  }

  long periodUs() {
    return periodUs;
  }

  long latestStampUs() {
    return stampUs;
  }

  long latestArrivalUs() {
    return arrivalUs;
  }
}
