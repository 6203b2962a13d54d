package org.ringside.server.sync;

import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;
import org.ringside.server.ingest.SoundChannel;
import org.ringside.server.media.MediaException;
import org.ringside.server.media.SoundChunk;
import org.ringside.server.media.SoundDecoder;

/** A file's sound, cut into the rig's ticks. */
final class FileSound implements AutoCloseable {
  /** Further ahead than this, the file is sought and not played through. */
  private static final long SEEK_US = 2_000_000;

  /** A shorter file is not worth opening again and again. */
  private static final long SHORTEST_LOOP_US = 100_000;

  private final SoundChannel channel;
  private final SoundTape tape = new SoundTape();
  private final boolean loopsAlone;
  private final long startUs;
  private final long durationUs;

  /** The stamp that it plays at time 0. */
  private final long originUs;

  private SoundDecoder decoder;
  private long playedUs;
  private long loopsUs;
  private long endUs;

  /**
   * @param originUs the stamp at the reel's start, offset included; null to go by its own start
   * @param loopsAlone whether it starts again at its own end, having no video to loop with
   */
  FileSound(SoundChannel channel, @Nullable Long originUs, boolean loopsAlone) {
    this.channel = channel;
    decoder = channel.open();
    try {
      SoundChunk first = read();
      if (first == null) {
        throw channel.unreadable("it holds no sound");
      }
      startUs = first.timeUs();
      record(first);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    durationUs = decoder.durationUs();
    this.loopsAlone = loopsAlone;
    this.originUs = originUs != null ? originUs : startUs - Slot.offsetUs(channel.source());
    playedUs = Math.min(startUs, this.originUs) - 1;
  }

  /** The rig's sample at which a frame starts. */
  static long startSample(long frame, double fps) {
    return Math.round(frame * (Sound.SAMPLE_RATE / fps));
  }

  /** The sound of one of the rig's frames, which lies {@code timeUs} into the reel. */
  Sound at(long timeUs, long frame, double fps) {
    long stampUs = originUs + timeUs;
    if (stampUs <= playedUs || stampUs > playedUs + SEEK_US + 1e6 / fps) {
      jumpTo(stampUs);
    }
    playedUs = stampUs;
    long start = startSample(frame, fps);
    float[] samples = new float[(int) (startSample(frame + 1, fps) - start) * Sound.CHANNELS];
    // In pieces, since a slow rig's tick is longer than the tape.
    int piece = Sound.SAMPLE_RATE * Sound.CHANNELS;
    for (int done = 0; done < samples.length; done += piece, stampUs += 1_000_000) {
      int count = Math.min(piece, samples.length - done) / Sound.CHANNELS;
      recordUpTo(stampUs + count * 1e6 / Sound.SAMPLE_RATE);
      System.arraycopy(
          tape.play((double) stampUs, count), 0, samples, done, count * Sound.CHANNELS);
    }
    return new Sound(start, samples);
  }

  private void recordUpTo(double stampUs) {
    while (!tape.reaches(stampUs)) {
      SoundChunk chunk = read();
      if (chunk != null) {
        record(chunk);
      } else if (loopsAlone && endUs - startUs > SHORTEST_LOOP_US) {
        loopsUs += endUs - startUs;
        endUs = startUs;
        tape.splice();
        reopen();
      } else {
        return;
      }
    }
  }

  private void record(SoundChunk chunk) {
    endUs = chunk.endUs();
    tape.append(chunk.at(chunk.timeUs() + loopsUs));
  }

  private void jumpTo(long stampUs) {
    loopsUs =
        loopsAlone && durationUs > 0 ? Math.max(0, stampUs - startUs) / durationUs * durationUs : 0;
    tape.clear();
    reopen();
    if (stampUs - loopsUs > startUs + SEEK_US) {
      decoder.seek(stampUs - loopsUs - SEEK_US / 2);
    }
  }

  private void reopen() {
    SoundDecoder reopened = channel.open();
    decoder.close();
    decoder = reopened;
  }

  private @Nullable SoundChunk read() {
    try {
      return decoder.read();
    } catch (MediaException e) {
      throw channel.unreadable(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    decoder.close();
  }
}
