package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Sound;
import org.ringside.server.common.Workers;
import org.ringside.server.ingest.SoundChannel;
import org.ringside.server.sync.RigInstant.Shot;

/** A rig's files, moved together from tick to tick. It ends with its shortest video. */
final class FileReel implements AutoCloseable {
  static final double DEFAULT_FPS = 30;

  private final List<Strip> strips = new ArrayList<>();
  private @Nullable FileSound sound;
  private double fps;
  private long tick = -1;

  /** The rig's frame at which it last started. */
  private volatile long loopFrame;

  /** Opens every file. Without {@code rigFps}, the rate is that of the first video. */
  FileReel(
      List<Slot<?>> slots,
      @Nullable SoundChannel soundFile,
      @Nullable Double rigFps,
      IngestMetrics metrics) {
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
      SharedStart.align(strips, timeUs(1));
      sound =
          soundFile == null
              ? null
              : new FileSound(soundFile, originOf(soundFile), moving().isEmpty());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    startAt(0);
  }

  private void open(List<Slot<?>> slots, double imageFps, IngestMetrics metrics) {
    Map<Object, List<Slot<?>>> byFile = new LinkedHashMap<>();
    for (Slot<?> slot : slots) {
      Source source = slot.channel().source();
      // Depth from cues is read from the very pictures that give the colour.
      Object own =
          slot.channel().camera().depth() instanceof DepthSource.Cues ? slot.camera() : slot;
      Object file = source.tile() == null ? own : List.of(source.location(), source.offsetMs());
      byFile.computeIfAbsent(file, unused -> new ArrayList<>()).add(slot);
    }
    byFile.values().forEach(tiles -> strips.add(new Strip(tiles, imageFps, metrics)));
  }

  private double firstVideosFps() {
    return strips.stream()
        .filter(strip -> strip.slot.isColour())
        .mapToDouble(strip -> strip.track.fps())
        .filter(rate -> rate > 0)
        .findFirst()
        .orElse(DEFAULT_FPS);
  }

  private List<Strip> moving() {
    return strips.stream().filter(strip -> !strip.track.isStill()).toList();
  }

  /** A camera's sound keeps its place beside that camera's pictures. */
  private @Nullable Long originOf(SoundChannel channel) {
    String camera = channel.camera();
    return strips.stream()
        .filter(strip -> camera != null && strip.feeds(camera))
        .map(strip -> strip.track.startUs() + strip.earlyUs - Slot.offsetUs(channel.source()))
        .findFirst()
        .orElse(null);
  }

  List<Strip> strips() {
    return strips;
  }

  double fps() {
    return fps;
  }

  /** Takes on the rate of the rig's feeds, which is known only once they are up. */
  void follow(double rigFps) {
    fps = rigFps;
  }

  boolean hasSound() {
    return sound != null;
  }

  /** Whether the rig's first camera is one of its videos. */
  boolean setsTheRate() {
    return strips.stream()
        .anyMatch(
            strip -> strip.slot.camera() == 0 && strip.slot.isColour() && strip.track.fps() > 0);
  }

  /** Whether it holds all of some camera, which then needs none of these feeds to be up. */
  boolean hasCameraBeside(List<Slot<?>> live) {
    return strips.stream()
        .anyMatch(strip -> live.stream().noneMatch(slot -> slot.camera() == strip.slot.camera()));
  }

  /** How many ticks the containers promise, or −1 if one does not say. */
  long tickCount() {
    long shortestUs =
        moving().stream()
            .mapToLong(strip -> strip.track.startUs() + strip.track.durationUs() - strip.originUs())
            .min()
            .orElse(timeUs(1));
    return shortestUs > 0 ? Math.max(1, (long) Math.ceil(shortestUs * fps / 1e6 - 0.25)) : -1;
  }

  /** Where it will be at one of the rig's next frames. Any thread may ask. */
  long tickOf(long frame) {
    return Math.max(0, frame - loopFrame);
  }

  /** Makes {@code firstTick} the next, from the start of its files. */
  void startAt(long firstTick) {
    tick = firstTick - 1;
    Workers.forEach(
        strips.size(),
        index -> {
          Strip strip = strips.get(index);
          strip.track.approach(strip.originUs() + timeUs(firstTick));
          strip.track.advanceTo(strip.originUs() + timeUs(tick));
        });
  }

  /** Moves to the next tick. False at the end, which for stills comes after one tick. */
  boolean advance() {
    long timeUs = timeUs(++tick);
    int[] steps = new int[strips.size()];
    Workers.forEach(
        strips.size(),
        index ->
            steps[index] =
                strips.get(index).track.advanceTo(strips.get(index).originUs() + timeUs));
    if (tick > 0
        && (moving().isEmpty()
            || strips.stream()
                .anyMatch(strip -> strip.track.hasEndedAt(strip.originUs() + timeUs, timeUs(1))))) {
      return false;
    }
    for (int index = 0; index < steps.length; index++) {
      strips.get(index).unusedPictures += tick == 0 ? 1 : steps[index];
    }
    return true;
  }

  /** Moves on by some ticks to the rig's {@code frame}, looping, and returns their sound. */
  List<Sound> advanceLooping(long ticks, long frame) {
    List<Sound> passed = new ArrayList<>();
    for (long left = ticks - 1; left >= 0; left--) {
      if (!advance()) {
        Workers.forEach(strips.size(), index -> strips.get(index).track.rewind());
        startAt(0);
        advance();
      }
      passed.addAll(sound(frame - left));
    }
    loopFrame = frame - tick;
    return passed;
  }

  /** The sound of the tick that it is at, which is the rig's {@code frame}. */
  List<Sound> sound(long frame) {
    return sound == null
        ? List.of()
        : List.of(sound.at(timeUs(moving().isEmpty() ? frame : tick), frame, fps));
  }

  void copyTo(List<Shot> shots) {
    Workers.forEach(strips.size(), index -> strips.get(index).copyTo(shots, timeUs(tick)));
  }

  private long timeUs(long ticks) {
    return Math.round(ticks * 1e6 / fps);
  }

  @Override
  public void close() {
    strips.forEach(Strip::close);
    strips.clear();
    if (sound != null) {
      sound.close();
      sound = null;
    }
  }
}
