package org.ringside.server.sync;

import org.ringside.server.common.Sound;

/** Hides the step at a splice in stereo sound. One that was seamless anyway stays as it is. */
final class Declicker {
  /** A step dies away with a time constant of 2 ms. */
  private static final float DECAY = (float) Math.exp(-1 / (0.002 * Sound.SAMPLE_RATE));

  private static final float INAUDIBLE = 1e-6f;

  private final float[] last = new float[Sound.CHANNELS];
  private final float[] slope = new float[Sound.CHANNELS];
  private final float[] step = new float[Sound.CHANNELS];
  private final boolean[] spliced = new boolean[Sound.CHANNELS];
  private boolean running;

  /** The next samples do not follow on from the last. */
  void splice() {
    spliced[0] = running;
    spliced[1] = running;
  }

  float next(int channel, float sample) {
    if (spliced[channel]) {
      spliced[channel] = false;
      step[channel] = last[channel] + slope[channel] - sample;
    }
    float smoothed = Math.max(-1, Math.min(1, sample + step[channel]));
    step[channel] = Math.abs(step[channel]) < INAUDIBLE ? 0 : step[channel] * DECAY;
    slope[channel] = smoothed - last[channel];
    last[channel] = smoothed;
    running = true;
    return smoothed;
  }
}
