package org.ringside.proto;

/**
 * One frame of a stream's sound, as raw AAC-LC.
 *
 * @param track the catalog's {@link Catalog#soundTrack}
 * @param startTimeUs on the rig's clock
 */
public record CodedSound(int track, long startTimeUs, Bytes frame) {
  public static final String CODEC = "mp4a.40.2";
  public static final int SAMPLE_RATE = 48_000;
  public static final int CHANNELS = 2;
  public static final int FRAME_SAMPLES = 1024;
}
