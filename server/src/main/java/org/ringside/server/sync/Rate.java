package org.ringside.server.sync;

import org.ringside.server.ingest.Arrival;

/** How fast something has come over the last few seconds. */
final class Rate {
  private static final long WINDOW_US = 2_000_000;

  private double older;
  private double newer;
  private long olderStartUs;
  private long newerStartUs;
  private long latestUs = Arrival.nowUs() - 2 * WINDOW_US;

  synchronized void add(double amount) {
    long nowUs = Arrival.nowUs();
    if (nowUs - latestUs > WINDOW_US) {
      older = 0;
      newer = 0;
      olderStartUs = nowUs;
      newerStartUs = nowUs;
    } else {
      newer += amount;
    }
    latestUs = nowUs;
    if (nowUs - newerStartUs > WINDOW_US) {
      older = newer;
      newer = 0;
      olderStartUs = newerStartUs;
      newerStartUs = nowUs;
    }
  }

  synchronized double perSecond() {
    long spanUs = Math.max(latestUs - olderStartUs, WINDOW_US / 4);
    return Arrival.nowUs() - latestUs > WINDOW_US ? 0 : (older + newer) * 1e6 / spanUs;
  }
}
