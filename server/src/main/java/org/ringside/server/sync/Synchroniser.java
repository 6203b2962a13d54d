package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.WallClock;

/**
 * Gathers live feeds into instants by time of capture. Ticks are kept on the pictures of one feed,
 * the leader, so that no jitter can tip the choice between two of them.
 */
final class Synchroniser {
  /** The rig waits for a camera that runs up to this much later than another. */
  static final long MAX_SPREAD_US = 2_500_000;

  /** How long the others wait for a camera that has gone quiet. */
  private static final long PATIENCE_US = 1_000_000;

  /** No instant waits longer for any reason, so that viewers never do. */
  private static final long LONGEST_WAIT_US = 1_300_000;

  /** How long the first camera to come up waits for the rest, and for their clocks. */
  private static final long START_PATIENCE_US = 5_000_000;

  /** A feed opens with a burst of older pictures, which say little about its lag. */
  private static final long SETTLE_US = 100_000;

  private static final long NEVER = Long.MIN_VALUE;

  private List<PictureLane<?>> pictures = List.of();
  private @Nullable SoundLane sound;
  private List<Lane> lanes = List.of();
  private boolean hasFiles;

  private double fps;
  private long frame;
  private @Nullable Lane leader;

  /** The coming tick's time of capture, on the steady clock; not a number before the start. */
  private double captureUs = Double.NaN;

  private long firstSeenUs = NEVER;
  private long allSeenUs = NEVER;
  private long readySinceUs = NEVER;

  Synchroniser(long firstFrame) {
    frame = firstFrame;
  }

  /** Gives it a rate, unless it has one. Without any, it takes the first camera's at the start. */
  void settleOn(double rigFps) {
    fps = fps > 0 ? fps : rigFps;
  }

  /** With files among its cameras, the rig ticks on even when all its feeds are down. */
  void setLanes(List<PictureLane<?>> newPictures, @Nullable SoundLane newSound, boolean withFiles) {
    pictures = newPictures;
    sound = newSound;
    hasFiles = withFiles;
    lanes = new ArrayList<>(newPictures);
    if (newSound != null) {
      lanes.add(newSound);
    }
  }

  /** 0 while it is unknown. */
  double fps() {
    return fps;
  }

  /** The next instant, if it is complete or has waited long enough. */
  @Nullable RigInstant poll(long nowUs, InstantPool pool) {
    SharedClocks.findDetours(lanes.stream().filter(Lane::isRunning).toList());
    if (Double.isNaN(captureUs) && !start(nowUs)) {
      return null;
    }
    while (true) {
      place();
      lanes.forEach(lane -> lane.rejoinIfDue(tickUs()));
      List<PictureLane<?>> ready = pictures.stream().filter(this::isReady).toList();
      if (ready.isEmpty() && !(hasFiles && nowUs >= captureUs)) {
        return null;
      }
      readySinceUs = readySinceUs == NEVER ? nowUs : readySinceUs;
      if (nowUs - readySinceUs < LONGEST_WAIT_US
          && lanes.stream().anyMatch(lane -> isWorthWaitingFor(lane, nowUs))) {
        return null;
      }
      readySinceUs = NEVER;
      lanes.stream().filter(lane -> !isReady(lane)).forEach(lane -> lane.miss(nowUs));
      double gapUs = gapUs(ready, nowUs);
      if (gapUs == 0) {
        return gather(nowUs, pool);
      }
      advance((long) Math.ceil(gapUs / tickUs()));
    }
  }

  private boolean start(long nowUs) {
    List<PictureLane<?>> up = pictures.stream().filter(Lane::isRunning).toList();
    if (up.isEmpty() && !hasFiles) {
      return false;
    }
    firstSeenUs = firstSeenUs == NEVER ? nowUs : firstSeenUs;
    boolean allSeen =
        up.size() == pictures.size()
            && up.stream().noneMatch(lane -> lane.latest().awaitsReport())
            && (fps > 0 || (!up.isEmpty() && up.get(0).latest().fps() > 0));
    allSeenUs = allSeenUs == NEVER && allSeen ? nowUs : allSeenUs;
    boolean isShowing = hasFiles && frame > 0;
    if (!isShowing
        && (allSeenUs == NEVER
            ? nowUs - firstSeenUs < START_PATIENCE_US
            : nowUs - allSeenUs < SETTLE_US)) {
      return false;
    }
    if (fps == 0) {
      fps =
          up.stream()
              .mapToDouble(lane -> lane.latest().fps())
              .filter(rate -> rate > 0)
              .findFirst()
              .orElse(FileReel.DEFAULT_FPS);
    }
    lanes.forEach(lane -> lane.missing = !lane.isRunning());
    captureUs =
        (double)
            Math.max(
                up.stream().mapToLong(Lane::latestCaptureUs).min().orElse(nowUs),
                up.stream().mapToLong(PictureLane::earliestCaptureUs).max().orElse(nowUs));
    return true;
  }

  /** Finds the stamp that each feed should show at the coming tick. */
  private void place() {
    Lane first = leader;
    if (first == null || first.missing || !pictures.contains(first)) {
      first =
          pictures.stream()
              .filter(lane -> lane.isRunning() && !lane.missing)
              .max(Comparator.comparingLong(lane -> lane.latest().arrivalUs()))
              .orElse(null);
    }
    if (first != null) {
      if (first != leader
          || Math.abs(first.targetUs + first.shiftUs() - captureUs) > tickUs() / 8) {
        double targetUs = captureUs - first.shiftUs();
        double gridUs = Math.min(tickUs(), (double) first.latest().periodUs());
        first.targetUs = targetUs - Math.IEEEremainder(targetUs - first.latest().stampUs(), gridUs);
      }
      captureUs = first.targetUs + first.shiftUs();
    }
    leader = first;
    for (Lane lane : lanes) {
      // Pictures that lie halfway between ticks must not be swapped back and forth by small
      // changes.
      double slackUs = lane == sound ? 0 : tickUs() / 8;
      if (lane.isRunning() && !(Math.abs(captureUs - lane.shiftUs() - lane.targetUs) < slackUs)) {
        lane.targetUs = captureUs - lane.shiftUs();
      }
    }
  }

  private boolean isReady(Lane lane) {
    return lane.isReady(tickUs());
  }

  private boolean isWorthWaitingFor(Lane lane, long nowUs) {
    if (isReady(lane)) {
      return false;
    }
    if (lane.missing || !lane.isExpected.getAsBoolean()) {
      // The rig stays as late as its slowest camera, so that it neither races nor stalls for it.
      return lane.isRunning() && nowUs < captureUs + Math.min(lane.latenessUs(), MAX_SPREAD_US);
    }
    long heardUs =
        lane.isRunning() ? Math.max(lane.latest().arrivalUs(), readySinceUs) : readySinceUs;
    return nowUs - heardUs < PATIENCE_US
        && pictures.stream()
            .noneMatch(
                other -> other.isRunning() && other.latestCaptureUs() - captureUs > MAX_SPREAD_US);
  }

  /** Ticks for which no camera has a picture leave a gap in the frame numbers. */
  private double gapUs(List<PictureLane<?>> ready, long nowUs) {
    double ofAllUs =
        !hasFiles
            ? ready.stream().mapToDouble(PictureLane::gapUs).min().orElse(0)
            : nowUs - captureUs > 2 * MAX_SPREAD_US && ready.isEmpty() ? nowUs - captureUs : 0;
    return ready.stream()
        .filter(lane -> lane.succeeds)
        .mapToDouble(PictureLane::gapUs)
        .reduce(ofAllUs, Math::max);
  }

  private RigInstant gather(long nowUs, InstantPool pool) {
    RigInstant instant = pool.take(frame, fps, 0);
    long arrivalUs = NEVER;
    for (PictureLane<?> lane : pictures) {
      arrivalUs = Math.max(arrivalUs, lane.copyTo(instant.shots(), tickUs()));
      instant = lane.isUp() ? instant : instant.withCameraDown(lane.camera);
    }
    if (sound != null && sound.isRunning()) {
      instant = instant.withSound(List.of(sound.play(frame, fps)));
    }
    advance(1);
    return instant.arrivedAt(WallClock.nowUs() - (arrivalUs == NEVER ? 0 : nowUs - arrivalUs));
  }

  private void advance(long ticks) {
    frame += ticks;
    captureUs += ticks * tickUs();
    lanes.forEach(lane -> lane.targetUs += ticks * tickUs());
  }

  private double tickUs() {
    return 1e6 / fps;
  }
}
