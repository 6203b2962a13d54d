package org.ringside.server.common;

import java.time.Instant;

/** The time that pictures are stamped with. */
public final class WallClock {
  private WallClock() {}

  /** Microseconds since 1970. */
  public static long nowUs() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1_000;
  }
}
