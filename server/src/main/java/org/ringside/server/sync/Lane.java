package org.ringside.server.sync;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Connection.Clock;
import org.ringside.server.ingest.Timing;

/**
 * What has come from a live feed for one channel, and where that stands against the rig's clock.
 */
abstract class Lane {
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

  /** Whether the rig has gone on without it, and nothing has come since. */
  boolean missing = true;

  private @Nullable Timing latest;
  private @Nullable Long wallLagUs;

  /** Left to choose, it shares stamps only where they are {@code likelyShared}. */
  void useClock(Clock clock, boolean likelyShared) {
    usesWallClock = clock == Clock.AUTO;
    usesStamps = clock == Clock.STAMPS || (clock == Clock.AUTO && likelyShared);
  }

  void heard(Timing timing) {
    latest = timing;
    missing = false;
    // A camera that is back is taken to be as far away as before, until it reports again.
    if (!timing.awaitsReport()) {
      wallLagUs = usesWallClock ? timing.wallLagUs() : null;
    }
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
