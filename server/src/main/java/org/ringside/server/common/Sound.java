package org.ringside.server.common;

/**
 * A stretch of sound.
 *
 * @param startSample on the rig's clock: sample 0 is at capture time 0
 * @param samples left and right in turn, from −1 to 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sound(long startSample, float[] samples) {
  public static final int SAMPLE_RATE = 48_000;
  public static final int CHANNELS = 2;

  /** In samples of one channel. */
  public int length() {
    return samples.length / CHANNELS;
  }

  public long endSample() {
    return startSample + length();
  }
}
