package org.ringside.server.hub;

/** Decides when a viewer's pictures wait in the hub, and when they are given up. */
final class Throttle {
  /** A viewer that was held back skips to the next group, rather than take longer to catch up. */
  private static final double LONGEST_CATCH_UP_SECONDS = 0.5;

  private final Backlog backlog;
  private final LinkGauge gauge;
  private final Runnable onDroppedGroup;

  /** The group in which its pictures are being held back, or −1. */
  private long heldGroup = -1;

  private double heldAt;
  private long droppedGroup = -1;

  Throttle(Backlog backlog, LinkGauge gauge, Runnable onDroppedGroup) {
    this.backlog = backlog;
    this.gauge = gauge;
    this.onDroppedGroup = onDroppedGroup;
  }

  /** What a congested link cannot take yet waits in the hub, where it can still be given up. */
  boolean isHeld(GroupStore latest, double now) {
    boolean congested = gauge.isCongested(now);
    if (!latest.group().isEmpty() && congested && heldGroup < 0) {
      heldGroup = latest.groupNumber();
      heldAt = now;
    }
    if (!latest.group().isEmpty() && congested && latest.groupNumber() > heldGroup + 1) {
      drop(heldGroup);
      heldGroup = latest.groupNumber() - 1;
    }
    return congested;
  }

  boolean isHolding() {
    return heldGroup >= 0;
  }

  /** After a short hitch across a group's end, a link that is quick again loses nothing. */
  boolean mayFinish(GroupStore before, long bytes, double now) {
    boolean finishes =
        !before.group().isEmpty()
            && heldGroup == before.groupNumber()
            && droppedGroup != heldGroup
            && now - heldAt + gauge.secondsToCarry(bytes, now) < LONGEST_CATCH_UP_SECONDS;
    heldGroup = finishes ? -1 : heldGroup;
    return finishes;
  }

  /** For a viewer that does not adapt. Each group is judged afresh, and once lost it stays lost. */
  boolean isDropping(GroupStore latest, double messagesPerSecond) {
    boolean wasDropping = heldGroup >= 0;
    if (latest.group().isEmpty() || latest.groupNumber() == droppedGroup) {
      return wasDropping;
    }

    boolean dropping =
        wasDropping ? !backlog.hasCaughtUp(messagesPerSecond) : backlog.isBehind(messagesPerSecond);
    heldGroup = dropping ? latest.groupNumber() : -1;
    if (dropping) {
      drop(heldGroup);
    }
    return dropping;
  }

  /** Whether a viewer that is no longer held must skip the group, rather than take these bytes. */
  boolean mustSkip(GroupStore latest, long bytes, double now) {
    if (heldGroup >= 0 && heldGroup != latest.groupNumber()) {
      drop(heldGroup);
      heldGroup = latest.groupNumber();
    }
    boolean skips =
        heldGroup >= 0
            && latest.group().size() > 1
            && (droppedGroup == latest.groupNumber()
                || gauge.secondsToCarry(bytes, now) > LONGEST_CATCH_UP_SECONDS);
    if (skips) {
      drop(latest.groupNumber());
    } else {
      heldGroup = -1;
    }
    return skips;
  }

  private void drop(long group) {
    if (group != droppedGroup) {
      droppedGroup = group;
      onDroppedGroup.run();
    }
  }
}
