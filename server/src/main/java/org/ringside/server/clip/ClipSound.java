package org.ringside.server.clip;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;

/**
 * The footage's sound as a tape would play it: lower in slow motion and higher when fast. A freeze,
 * a rewind and speeds that would leave only a rumble or a squeak are silent.
 */
final class ClipSound implements AutoCloseable {
  private static final double SLOWEST = 0.199;
  private static final double FASTEST = 2.001;
  private static final double FADE_SAMPLES = 0.015 * Sound.SAMPLE_RATE;

  /** AAC needs the frame before, and a frame of sound is stored with the picture after it. */
  private static final double RUN_UP_SECONDS = 0.1;

  private final Footage footage;
  private final ClipPath path;
  private final Deque<Sound> window = new ArrayDeque<>();
  private @Nullable SoundReel reel;
  private boolean ended;
  private int playing = -1;
  private long nextSample;

  ClipSound(Footage footage, ClipPath path) {
    this.footage = footage;
    this.path = path;
  }

  /** From where the last piece ended. */
  Sound upTo(long endSample) throws InterruptedException {
    long start = nextSample;
    float[] samples = new float[(int) (endSample - start) * Sound.CHANNELS];
    for (int leg = Math.max(0, playing); leg < path.keys().size() - 1; leg++) {
      long from = Math.max(start, startOf(leg));
      long to = Math.min(endSample, startOf(leg + 1));
      if (from < to && isHeard(leg)) {
        play(leg, from, to, samples, (int) (from - start) * Sound.CHANNELS);
      }
    }
    nextSample = endSample;
    return new Sound(start, samples);
  }

  private void play(int leg, long from, long to, float[] samples, int offset)
      throws InterruptedException {
    double sourceSeconds = path.keys().get(leg).sourceSeconds();
    boolean joinsBefore = joins(leg, -1);
    boolean joinsAfter = joins(leg, 1);
    if (reel == null || (leg != playing && !joinsBefore)) {
      close();
      reel = footage.soundFrom(footage.frameAt(sourceSeconds - RUN_UP_SECONDS));
    }
    playing = leg;
    double speed = speedOf(leg);
    long origin = Math.round(sourceSeconds * Sound.SAMPLE_RATE);
    int at = offset;
    for (long sample = from; sample < to; sample++) {
      double played = (double) (sample - startOf(leg));
      double left = (double) (startOf(leg + 1) - sample);
      double gain =
          Math.min(
              1,
              Math.min(
                  joinsBefore ? 1 : played / FADE_SAMPLES, joinsAfter ? 1 : left / FADE_SAMPLES));
      double place = origin + played * speed;
      slideTo((long) place);
      for (int channel = 0; channel < Sound.CHANNELS; channel++) {
        samples[at++] = (float) (gain * interpolated(place, channel));
      }
    }
  }

  private long startOf(int leg) {
    return Math.round(path.keys().get(leg).clipSeconds() * Sound.SAMPLE_RATE);
  }

  private double speedOf(int leg) {
    Key from = path.keys().get(leg);
    Key to = path.keys().get(leg + 1);
    return (to.sourceSeconds() - from.sourceSeconds()) / (to.clipSeconds() - from.clipSeconds());
  }

  private boolean isHeard(int leg) {
    return speedOf(leg) >= SLOWEST && speedOf(leg) <= FASTEST;
  }

  /** Whether the sound runs on in that direction, as it does through a cut between cameras. */
  private boolean joins(int leg, int step) {
    for (int next = leg + step; next >= 0 && next < path.keys().size() - 1; next += step) {
      // A cut that stays at its instant has the speed 0 / 0.
      if (!Double.isNaN(speedOf(next))) {
        return isHeard(next);
      }
    }
    return false;
  }

  private void slideTo(long sample) throws InterruptedException {
    while (true) {
      while (!window.isEmpty() && window.getFirst().endSample() < sample - 1) {
        window.removeFirst();
      }
      if (ended || (!window.isEmpty() && window.getLast().endSample() > sample + 2)) {
        return;
      }
      List<Sound> pieces = Objects.requireNonNull(reel).next();
      ended = pieces == null;
      window.addAll(pieces == null ? List.of() : pieces);
    }
  }

  /** Catmull and Rom's cubic. */
  private double interpolated(double place, int channel) {
    long whole = (long) place;
    double t = place - whole;
    double a = sampleAt(whole - 1, channel);
    double b = sampleAt(whole, channel);
    double c = sampleAt(whole + 1, channel);
    double d = sampleAt(whole + 2, channel);
    return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  }

  private float sampleAt(long sample, int channel) {
    for (Sound piece : window) {
      if (sample < piece.endSample()) {
        long index = sample - piece.startSample();
        return index < 0 ? 0 : piece.samples()[(int) index * Sound.CHANNELS + channel];
      }
    }
    return 0;
  }

  @Override
  public void close() {
    if (reel != null) {
      reel.close();
    }
    reel = null;
    ended = false;
    window.clear();
  }
}
