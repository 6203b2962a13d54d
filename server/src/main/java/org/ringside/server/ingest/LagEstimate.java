package org.ringside.server.ingest;

import java.util.Arrays;

/**
 * How long after its stamp a feed's picture arrives at best. It follows the slow drift between two
 * clocks, and takes any quicker change for the network's, which it leaves out.
 */
final class LagEstimate {
  private static final long WINDOW_US = 1_000_000;
  private static final int WINDOWS = 4;

  /** A feed has settled when its least lag has not fallen by this much for all the windows. */
  private static final long SETTLED_US = 10_000;

  /** A change of more than this is the network's. */
  private static final long STEP_US = 25_000;

  /** In a window: twice what a camera drifts by that stamps 30 a second and runs at 29.97. */
  private static final long MAX_DRIFT_US = 2_000;

  private final long[] leastUs = new long[WINDOWS];
  private long windowStartUs;
  private long lagUs;
  private long settlingLagUs;
  private int windowsToSettle;

  /** What the network adds now, beyond what it did when the feed settled. */
  private long excessUs;

  private int windowsToCalm;

  void restart(long firstLagUs, long arrivalUs) {
    Arrays.fill(leastUs, firstLagUs);
    windowStartUs = arrivalUs;
    lagUs = firstLagUs;
    settlingLagUs = firstLagUs;
    windowsToSettle = WINDOWS;
    excessUs = 0;
  }

  void observe(long newLagUs, long arrivalUs) {
    if (arrivalUs - windowStartUs >= WINDOW_US) {
      if (windowsToSettle > 0) {
        windowsToSettle--;
      } else {
        follow(floorUs() - lagUs);
      }
      System.arraycopy(leastUs, 0, leastUs, 1, WINDOWS - 1);
      leastUs[0] = newLagUs;
      windowStartUs = arrivalUs;
    }
    leastUs[0] = Math.min(leastUs[0], newLagUs);
    // A feed opens with a burst of older pictures, and a sender may still be catching up.
    if (windowsToSettle > 0 && newLagUs < lagUs) {
      lagUs = newLagUs;
      if (lagUs < settlingLagUs - SETTLED_US) {
        settlingLagUs = lagUs;
        windowsToSettle = WINDOWS;
      }
    }
  }

  private void follow(long aboveUs) {
    if (Math.abs(aboveUs) <= STEP_US) {
      excessUs = 0;
      windowsToCalm = 0;
    } else if (Math.abs(aboveUs - excessUs) > STEP_US) {
      excessUs = aboveUs;
      windowsToCalm = 2 * WINDOWS;
    }
    if (windowsToCalm > 0) {
      windowsToCalm--;
    } else {
      lagUs += Math.max(-MAX_DRIFT_US, Math.min(MAX_DRIFT_US, aboveUs - excessUs));
    }
  }

  long lagUs() {
    return lagUs;
  }

  /** The least lag of the last few seconds, the network's changes included. */
  long floorUs() {
    return Arrays.stream(leastUs).min().orElseThrow();
  }
}
