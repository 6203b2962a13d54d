package org.ringside.server.labelling;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.CodedSound;
import org.ringside.server.coding.SoundEncoder;
import org.ringside.server.common.Sound;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.SoundChunk;
import org.ringside.server.media.SoundDecoder;

/** A video's sound, coded as AAC on a clock that starts at its first picture. */
final class SoundTrack implements AutoCloseable {
  /** Stamps that stray by less than this are rounded, and mean no gap. */
  private static final int JITTER_SAMPLES = Sound.SAMPLE_RATE / 50;

  private final SoundDecoder decoder;
  private final SoundEncoder encoder = new SoundEncoder();
  private final long startUs;
  private long nextSample = Long.MIN_VALUE / 2;
  private boolean ended;

  private SoundTrack(SoundDecoder decoder, long startUs) {
    this.decoder = decoder;
    this.startUs = startUs;
  }

  /** Null if it has no sound that can be read. */
  static @Nullable SoundTrack of(MediaInput video, long firstPictureUs) {
    try {
      return new SoundTrack(new SoundDecoder(video), firstPictureUs);
    } catch (MediaException e) {
      return null;
    }
  }

  /** Passes on what comes before a time and has not been passed on yet. */
  void codeUntil(long timeUs, Consumer<CodedSound> taker) {
    while (!ended && nextSample < sampleAt(timeUs)) {
      SoundChunk chunk = decoder.read();
      ended = chunk == null;
      // Silence pushes the last samples out of the encoder.
      float[] samples =
          chunk == null
              ? new float[2 * CodedSound.FRAME_SAMPLES * Sound.CHANNELS]
              : chunk.samples();
      long stamped = chunk == null ? nextSample : sampleAt(chunk.timeUs() - startUs);
      Sound sound =
          new Sound(
              Math.abs(stamped - nextSample) < JITTER_SAMPLES ? nextSample : stamped, samples);
      nextSample = sound.endSample();
      encoder.encode(List.of(sound), 0).forEach(taker);
    }
  }

  private static long sampleAt(long timeUs) {
    return Math.round(timeUs / 1e6 * Sound.SAMPLE_RATE);
  }

  @Override
  public void close() {
    decoder.close();
    encoder.close();
  }
}
