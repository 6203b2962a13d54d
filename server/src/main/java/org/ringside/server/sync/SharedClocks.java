package org.ringside.server.sync;

import java.util.List;
import org.ringside.server.ingest.Timing;

/**
 * Finds the feeds whose senders share a clock. Such a group is timed by that clock alone, and is
 * placed among other feeds by the arrivals of its quickest member, so our own clock need not agree.
 */
final class SharedClocks {
  /** Feeds whose equal times arrive within this of each other are taken to share a clock. */
  private static final long WALL_CLOCK_US = 2_500_000;

  private static final long STAMPS_US = 1_500_000;

  private SharedClocks() {}

  static void findDetours(List<? extends Lane> running) {
    for (Lane lane : running) {
      lane.detourUs = 0;
      for (Lane other : running) {
        lane.detourUs = Math.max(lane.detourUs, laterByUs(lane, other));
      }
    }
  }

  /** 0 for feeds on different clocks. */
  private static long laterByUs(Lane lane, Lane other) {
    Long wallLagUs = lane.wallLagUs();
    Long otherWallLagUs = other.wallLagUs();
    if (wallLagUs != null && otherWallLagUs != null) {
      return wallLagUs - otherWallLagUs < WALL_CLOCK_US ? wallLagUs - otherWallLagUs : 0;
    }
    if (lane.usesStamps && other.usesStamps) {
      double laterUs =
          Math.IEEEremainder(
              (double) lane.latest().senderLagUs() - other.latest().senderLagUs(),
              Timing.TS_WRAP_US);
      return laterUs < STAMPS_US ? Math.round(laterUs) : 0;
    }
    return 0;
  }
}
