package org.ringside.server.sync;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Connection.Clock;
import org.ringside.server.ingest.Timing;

/**
 * What has come from a live feed for one channel, and where that stands against the rig's clock.
 */
abstract class Lane {
  private static final long REJOIN_US = 1_500_000;

  /** False once its feed is known to be down, so that nobody waits for it. */
  BooleanSupplier isExpected = () -> true;

  long offsetUs;

  /** Which of its sender's clocks other feeds may share. */
  private boolean usesWallClock = true;

  boolean usesStamps;

  /** How much longer its pictures take to come than those of the quickest feed on its clock. */
  long detourUs;

  /** The stamp that it should show at the coming tick; not a number until it is placed. */
  double targetUs = Double.NaN;

  /** Whether the rig has gone on without it, and does not wait for it. */
  boolean missing = true;

  /**
   * Since when it has been delivering, or else since when it has been missing, if that is later.
   */
  private long steadySinceUs;

  private @Nullable Timing latest;
  private @Nullable Long wallLagUs;

  /** Left to choose, it shares stamps only where they are {@code likelyShared}. */
  void useClock(Clock clock, boolean likelyShared) {
    usesWallClock = clock == Clock.AUTO;
    usesStamps = clock == Clock.STAMPS || (clock == Clock.AUTO && likelyShared);
  }

  void heard(Timing timing) {
    if (latest == null || timing.arrivalUs() - latest.arrivalUs() > REJOIN_US) {
      steadySinceUs = timing.arrivalUs();
    }
    latest = timing;
    // A camera that is back is taken to be as far away as before, until it reports again.
    if (!timing.awaitsReport()) {
      wallLagUs = usesWallClock ? timing.wallLagUs() : null;
    }
  }

  void miss(long nowUs) {
    steadySinceUs = missing ? steadySinceUs : nowUs;
    missing = true;
  }

  /** One that is back has a while to catch up by itself, before the rig falls back to meet it. */
  void rejoinIfDue(double tickUs) {
    missing &=
        latest == null || !(isReady(tickUs) || latest.arrivalUs() - steadySinceUs > REJOIN_US);
  }

  boolean isRunning() {
    return latest != null;
  }

  /** Only while it is running. */
  Timing latest() {
    if (latest == null) {
      throw new IllegalStateException("nothing has come yet");
    }
    return latest;
  }

  @Nullable Long wallLagUs() {
    return wallLagUs;
  }

  /** How long after their capture its pictures come. */
  long latenessUs() {
    return detourUs - offsetUs;
  }

  /** What to add to its stamps for their times of capture, on the steady clock. */
  long shiftUs() {
    return latest().lagUs() - latenessUs();
  }

  long latestCaptureUs() {
    return latest().stampUs() + shiftUs();
  }

  /** Whether all that it needs for the coming tick has come. */
  abstract boolean isReady(double tickUs);
}
