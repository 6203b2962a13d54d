package org.ringside.server.sync;

import static org.ringside.server.common.Sound.CHANNELS;
import static org.ringside.server.common.Sound.SAMPLE_RATE;

import org.ringside.server.media.SoundChunk;

/**
 * The last few seconds of a source's sound, played back by its stamps. Where the player's clock and
 * the sound's drift apart, the tape runs a little faster or slower; where they jump, it is spliced.
 */
final class SoundTape {
  private static final double SAMPLES_PER_US = SAMPLE_RATE / 1e6;
  private static final int LENGTH = 1 << 18;

  /**
   * A chunk further than this from the last one's end, beyond their usual jitter, is spliced on.
   */
  private static final double GAP = 0.012 * SAMPLE_RATE;

  private static final double SMOOTHING = 0.05;

  /** The head jumps when it is further off than this, and otherwise gets there by its speed. */
  private static final double MAX_ERROR = 0.04 * SAMPLE_RATE;

  private static final double CATCH_UP = 2.0 * SAMPLE_RATE;

  /** A twentieth of a semitone. */
  private static final double MAX_SPEED_CHANGE = 0.003;

  /** Rounded stamps alone never change the speed, so a file's samples come through exactly. */
  private static final double DEAD_BAND = 2;

  private static final int TAPS = 16;
  private static final int PHASES = 512;
  private static final float[][] LANCZOS = lanczos();

  private final float[] ring = new float[LENGTH * CHANNELS];
  private final Declicker recording = new Declicker();
  private final Declicker playing = new Declicker();

  /** The stamp of sample 0. */
  private double originUs;

  private long length;
  private double jitter;
  private double head = Double.NaN;
  private boolean wasSounding;

  void append(SoundChunk chunk) {
    double error = (chunk.timeUs() - originUs) * SAMPLES_PER_US - length;
    int from = 0;
    if (length == 0 || Math.abs(error) > SAMPLE_RATE) {
      clear();
      originUs = chunk.timeUs();
    } else if (Math.abs(error) > GAP + 3 * jitter) {
      recording.splice();
      for (int silent = 0; silent < error; silent++) {
        record(0, 0);
      }
      recording.splice();
      from = Math.max(0, (int) -error) * CHANNELS;
      jitter += SMOOTHING * GAP;
    } else {
      jitter += SMOOTHING * (Math.abs(error) - jitter);
      originUs += SMOOTHING * error / SAMPLES_PER_US;
    }
    for (int index = from; index < chunk.samples().length; index += CHANNELS) {
      record(chunk.samples()[index], chunk.samples()[index + 1]);
    }
  }

  private void record(float left, float right) {
    int at = (int) (length++ % LENGTH) * CHANNELS;
    ring[at] = recording.next(0, left);
    ring[at + 1] = recording.next(1, right);
  }

  /** The next chunk does not follow on from the last, whatever its stamp says. */
  void splice() {
    recording.splice();
  }

  void clear() {
    length = 0;
    head = Double.NaN;
  }

  /** Whether all that playing up to a stamp could need has been recorded. */
  boolean reaches(double stampUs) {
    return length > 0 && (stampUs - originUs) * SAMPLES_PER_US + MAX_ERROR + TAPS < length;
  }

  /** The next {@code count} samples, the first of which should be the one at {@code stampUs}. */
  float[] play(double stampUs, int count) {
    double wanted = (stampUs - originUs) * SAMPLES_PER_US;
    double error = wanted - head;
    double speed = 1;
    if (!(Math.abs(error) < MAX_ERROR) || !wasSounding) {
      head = Math.rint(wanted);
      playing.splice();
    } else if (Math.abs(error) > DEAD_BAND) {
      speed += Math.max(-MAX_SPEED_CHANGE, Math.min(MAX_SPEED_CHANGE, error / CATCH_UP));
    }
    float[] samples = new float[count * CHANNELS];
    for (int index = 0; index < count; index++, head += speed) {
      boolean sounding = head >= Math.max(0, length - LENGTH + TAPS) && head < length;
      if (sounding != wasSounding) {
        playing.splice();
        wasSounding = sounding;
      }
      for (int channel = 0; channel < CHANNELS; channel++) {
        samples[index * CHANNELS + channel] =
            playing.next(channel, sounding ? underHead(channel) : 0);
      }
    }
    return samples;
  }

  private float underHead(int channel) {
    long position = Math.round(head * PHASES);
    float[] weights = LANCZOS[(int) (position % PHASES)];
    long first = position / PHASES - (TAPS / 2 - 1);
    float sum = 0;
    for (int tap = 0; tap < TAPS; tap++) {
      long sample = Math.max(0, Math.min(length - 1, first + tap));
      sum += weights[tap] * ring[(int) (sample % LENGTH) * CHANNELS + channel];
    }
    return sum;
  }

  private static float[][] lanczos() {
    float[][] weights = new float[PHASES][TAPS];
    weights[0][TAPS / 2 - 1] = 1;
    for (int phase = 1; phase < PHASES; phase++) {
      float sum = 0;
      for (int tap = 0; tap < TAPS; tap++) {
        double x = Math.PI * (tap + 1 - TAPS / 2.0 - (double) phase / PHASES);
        double windowX = 2 * x / TAPS;
        weights[phase][tap] = (float) (Math.sin(x) / x * Math.sin(windowX) / windowX);
        sum += weights[phase][tap];
      }
      for (int tap = 0; tap < TAPS; tap++) {
        weights[phase][tap] /= sum;
      }
    }
    return weights;
  }
}
