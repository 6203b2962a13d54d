package org.ringside.server.sync;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.WallClock;

/**
 * Gathers live feeds into instants. Ticks follow the stamps of one feed, the leader. Another feed
 * is paired with it by stamp if both can be on one clock, and otherwise by time of arrival.
 */
final class Synchroniser {
  /** Feeds whose equal stamps arrive within this of each other are taken to share a clock. */
  private static final long SHARED_CLOCK_US = 1_500_000;

  /** How long the others wait for a camera that has gone quiet. */
  private static final long PATIENCE_US = 400_000;

  /** How long the first camera to come up waits for the rest. */
  private static final long START_PATIENCE_US = 5_000_000;

  /** A feed opens with a burst of older pictures, which say little about its lag. */
  private static final long SETTLE_US = 100_000;

  private static final long NEVER = Long.MIN_VALUE;

  private final List<Lane<?>> lanes;
  private final InstantPool pool;
  private double fps;
  private @Nullable Lane<?> leader;
  private long frame;

  /** When the coming tick's pictures would arrive at best. It carries the clock over a restart. */
  private double dueUs;

  private long firstSeenUs = NEVER;
  private long allSeenUs = NEVER;
  private long readySinceUs = NEVER;

  /** With an {@code fps} of 0, the rate is that of the first camera that is up at the start. */
  Synchroniser(List<Lane<?>> lanes, double fps, InstantPool pool) {
    this.lanes = lanes;
    this.fps = fps;
    this.pool = pool;
  }

  /** 0 while it is unknown. */
  double fps() {
    return fps;
  }

  /** The next instant, if it is complete or has waited long enough. */
  @Nullable RigInstant poll(long nowUs) {
    if (leader == null && !start(nowUs)) {
      return null;
    }
    while (true) {
      place();
      if (lanes.stream().noneMatch(Lane::isReady)) {
        return null;
      }
      readySinceUs = readySinceUs == NEVER ? nowUs : readySinceUs;
      if (lanes.stream().anyMatch(lane -> isWorthWaitingFor(lane, nowUs))) {
        return null;
      }
      readySinceUs = NEVER;
      lanes.forEach(lane -> lane.missing |= !lane.isReady());
      double gapUs = lanes.stream().filter(Lane::isReady).mapToDouble(Lane::gapUs).min().orElse(0);
      if (gapUs == 0) {
        return gather(nowUs);
      }
      // No camera has a picture for these ticks, so they leave a gap in the frame numbers.
      advance((long) Math.ceil(gapUs / tickUs()));
    }
  }

  private boolean start(long nowUs) {
    List<Lane<?>> up = lanes.stream().filter(lane -> lane.clock.isRunning()).toList();
    if (up.isEmpty()) {
      return false;
    }
    firstSeenUs = firstSeenUs == NEVER ? nowUs : firstSeenUs;
    allSeenUs = allSeenUs == NEVER && up.size() == lanes.size() ? nowUs : allSeenUs;
    if (allSeenUs == NEVER
        ? nowUs - firstSeenUs < START_PATIENCE_US
        : nowUs - allSeenUs < SETTLE_US) {
      return false;
    }
    if (fps == 0) {
      fps = up.get(0).declaredFps > 0 ? up.get(0).declaredFps : FileReel.DEFAULT_FPS;
    }
    Lane<?> latest = latestOf(up);
    dueUs = (double) latest.clock.latestStampUs() + latest.clock.lagUs();
    lead(latest);
    return true;
  }

  private static Lane<?> latestOf(List<Lane<?>> candidates) {
    return candidates.stream()
        .max(Comparator.comparingLong(lane -> lane.clock.latestArrivalUs()))
        .orElseThrow();
  }

  /** Puts the ticks on the new leader's pictures, so that no jitter can tip the choice of one. */
  private Lane<?> lead(Lane<?> lane) {
    double targetUs = lane.placed ? lane.targetUs : dueUs - lane.clock.lagUs();
    lane.targetUs =
        targetUs
            - Math.IEEEremainder(
                targetUs - lane.clock.latestStampUs(),
                Math.min(tickUs(), (double) lane.clock.periodUs()));
    lane.placed = true;
    leader = lane;
    return lane;
  }

  /** Finds the stamp that each feed should show at the coming tick. */
  private void place() {
    List<Lane<?>> up = lanes.stream().filter(lane -> lane.clock.isRunning()).toList();
    Lane<?> first = leader;
    if (first == null || !first.placed || first.missing) {
      List<Lane<?>> steady = up.stream().filter(lane -> lane.placed && !lane.missing).toList();
      first = lead(latestOf(steady.isEmpty() ? up : steady));
    }
    dueUs = first.targetUs + first.clock.lagUs();
    for (Lane<?> lane : up) {
      double byArrivalUs = dueUs - lane.clock.lagUs();
      if (lane.keepsSendersStamps
          && first.keepsSendersStamps
          && Math.abs(byArrivalUs - first.targetUs) < SHARED_CLOCK_US) {
        lane.targetUs = first.targetUs;
      } else if (!lane.placed || Math.abs(byArrivalUs - lane.targetUs) > tickUs() / 4) {
        lane.targetUs = byArrivalUs;
      }
      lane.placed = true;
    }
  }

  private boolean isWorthWaitingFor(Lane<?> lane, long nowUs) {
    long quietUs = nowUs - Math.max(lane.clock.latestArrivalUs(), readySinceUs);
    return !lane.isReady() && !lane.missing && quietUs < PATIENCE_US;
  }

  private RigInstant gather(long nowUs) {
    RigInstant instant = pool.take(frame, fps, 0);
    long arrivalUs = NEVER;
    for (Lane<?> lane : lanes) {
      arrivalUs = Math.max(arrivalUs, lane.copyTo(instant.shots()));
    }
    advance(1);
    return instant.arrivedAt(WallClock.nowUs() - (arrivalUs == NEVER ? 0 : nowUs - arrivalUs));
  }

  private void advance(long ticks) {
    frame += ticks;
    dueUs += ticks * tickUs();
    lanes.forEach(lane -> lane.targetUs += ticks * tickUs());
  }

  private double tickUs() {
    return 1e6 / fps;
  }
}
