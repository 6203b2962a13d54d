package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Workers;
import org.ringside.server.ingest.FileTrack;
import org.ringside.server.sync.IngestMetrics.CameraMeters;
import org.ringside.server.sync.RigInstant.Shot;

/** A rig's files, moved together from tick to tick. It ends with its shortest video. */
final class FileReel implements AutoCloseable {
  static final double DEFAULT_FPS = 30;

  private static final Logger LOG = Logger.getLogger(FileReel.class.getName());

  private final List<Strip<?>> strips = new ArrayList<>();
  private final double fps;
  private long tick = -1;

  private static final class Strip<T> {
    final Slot<T> slot;
    final FileTrack<T> track;
    final CameraMeters meters;

    /** The stamp that it shows at tick 0. */
    long originUs;

    int unusedPictures;

    Strip(Slot<T> slot, double imageFps, IngestMetrics metrics) {
      this.slot = slot;
      track = new FileTrack<>(slot.channel(), imageFps);
      originUs = track.startUs();
      meters = metrics.of(slot);
    }

    void copyTo(List<Shot> shots, long timeUs) {
      track.copyTo(slot.bufferIn(shots));
      meters.frames.increment(track.isStill() ? 1 : unusedPictures);
      meters.droppedFrames.increment(Math.max(0, unusedPictures - 1));
      meters.skewUs = track.isStill() ? 0 : track.timeUs() - originUs - timeUs;
      unusedPictures = 0;
    }
  }

  /** Opens every file. Without {@code rigFps}, the rate is that of the first video. */
  FileReel(List<Slot<?>> slots, @Nullable Double rigFps, IngestMetrics metrics) {
    try {
      open(slots, rigFps == null ? DEFAULT_FPS : rigFps, metrics);
      fps = rigFps != null ? rigFps : firstVideosFps();
      if (rigFps == null
          && fps != DEFAULT_FPS
          && moving().stream().anyMatch(strip -> strip.track.fps() == 0)) {
        // Image sequences follow the rig's rate, which is known only now.
        close();
        open(slots, fps, metrics);
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    alignSharedStamps();
  }

  private void open(List<Slot<?>> slots, double imageFps, IngestMetrics metrics) {
    slots.forEach(slot -> strips.add(new Strip<>(slot, imageFps, metrics)));
  }

  private double firstVideosFps() {
    return strips.stream()
        .filter(strip -> strip.slot.isColour())
        .mapToDouble(strip -> strip.track.fps())
        .filter(rate -> rate > 0)
        .findFirst()
        .orElse(DEFAULT_FPS);
  }

  private List<Strip<?>> moving() {
    return strips.stream().filter(strip -> !strip.track.isStill()).toList();
  }

  /**
   * Videos in one kind of container whose stamps overlap were recorded by one clock, so the rig
   * starts when the last of them does. Any others start together at their first pictures.
   */
  private void alignSharedStamps() {
    List<Strip<?>> videos = moving().stream().filter(strip -> strip.slot.isColour()).toList();
    long latestUs = videos.stream().mapToLong(strip -> strip.originUs).max().orElse(0);
    boolean shared =
        videos.stream().map(strip -> strip.track.container()).distinct().count() == 1
            && videos.stream()
                .allMatch(
                    strip -> latestUs + timeUs(1) < strip.originUs + strip.track.durationUs());
    if (!shared) {
      return;
    }
    for (Strip<?> video : videos) {
      long earlyUs = latestUs - video.originUs;
      if (earlyUs > timeUs(1) / 2) {
        LOG.info(
            "%s starts %.3f s before the last camera; that much is left out"
                .formatted(video.slot.channel(), earlyUs / 1e6));
      }
      // A camera's depth goes with its colour, picture for picture.
      strips.stream()
          .filter(strip -> strip.slot.camera() == video.slot.camera())
          .forEach(strip -> strip.originUs += earlyUs);
    }
  }

  double fps() {
    return fps;
  }

  /** Whether the rig's first camera is one of its videos. */
  boolean setsTheRate() {
    return strips.stream()
        .anyMatch(
            strip -> strip.slot.camera() == 0 && strip.slot.isColour() && strip.track.fps() > 0);
  }

  /** How many ticks the containers promise, or −1 if one does not say. */
  long tickCount() {
    long shortestUs =
        moving().stream()
            .mapToLong(strip -> strip.track.startUs() + strip.track.durationUs() - strip.originUs)
            .min()
            .orElse(timeUs(1));
    return shortestUs > 0 ? Math.max(1, (long) Math.ceil(shortestUs * fps / 1e6 - 0.25)) : -1;
  }

  /** Moves to the next tick. False at the end, which for stills comes after one tick. */
  boolean advance() {
    long timeUs = timeUs(++tick);
    int[] steps = new int[strips.size()];
    Workers.forEach(
        strips.size(),
        index ->
            steps[index] = strips.get(index).track.advanceTo(strips.get(index).originUs + timeUs));
    if (tick > 0
        && (moving().isEmpty()
            || strips.stream()
                .anyMatch(strip -> strip.track.hasEndedAt(strip.originUs + timeUs, timeUs(1))))) {
      return false;
    }
    for (int index = 0; index < steps.length; index++) {
      strips.get(index).unusedPictures += tick == 0 ? 1 : steps[index];
    }
    return true;
  }

  /** Moves on by some ticks, starting all files again whenever the reel ends. */
  void advanceLooping(long ticks) {
    for (long step = 0; step < ticks; step++) {
      if (!advance()) {
        Workers.forEach(strips.size(), index -> strips.get(index).track.rewind());
        tick = -1;
        advance();
      }
    }
  }

  void copyTo(List<Shot> shots) {
    Workers.forEach(strips.size(), index -> strips.get(index).copyTo(shots, timeUs(tick)));
  }

  private long timeUs(long ticks) {
    return Math.round(ticks * 1e6 / fps);
  }

  @Override
  public void close() {
    strips.forEach(strip -> strip.track.close());
    strips.clear();
  }
}
