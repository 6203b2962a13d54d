package org.ringside.server.display;

/** Holds work to a share of the time that passes. What is not used is saved only briefly. */
final class Allowance {
  /** Enough for a group's anchors. */
  private static final long MOST_SAVED_NS = 250_000_000;

  private final double share;
  private long savedNs = MOST_SAVED_NS;
  private long countedUpToNs;

  Allowance(double share, long nowNs) {
    this.share = share;
    countedUpToNs = nowNs;
  }

  synchronized boolean allows(long nowNs) {
    savedNs = Math.min(MOST_SAVED_NS, savedNs + (long) (share * (nowNs - countedUpToNs)));
    countedUpToNs = nowNs;
    return savedNs > 0;
  }

  synchronized void spend(long workNs) {
    savedNs -= workNs;
  }
}
