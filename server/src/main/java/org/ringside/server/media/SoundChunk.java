package org.ringside.server.media;

import org.ringside.server.common.Sound;

/**
 * Decoded sound, in the format of {@link Sound}.
 *
 * @param timeUs of its first sample, on its input's own clock
 */
@SuppressWarnings("ArrayRecordComponent")
public record SoundChunk(long timeUs, float[] samples) {
  public long endUs() {
    return timeUs + Math.round(samples.length * 1e6 / Sound.CHANNELS / Sound.SAMPLE_RATE);
  }

  public SoundChunk at(long newTimeUs) {
    return new SoundChunk(newTimeUs, samples);
  }
}
