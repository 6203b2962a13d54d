package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import org.jspecify.annotations.Nullable;

/** Decodes the sound of one file. */
public final class SoundDecoder implements AutoCloseable {
  private final StreamReader reader;
  private final Frame frame;
  private final SoundConverter converter;
  private long endUs;
  private boolean ended;

  public SoundDecoder(MediaInput input) {
    reader = new StreamReader(input, AVMEDIA_TYPE_AUDIO, () -> false);
    frame = new Frame();
    converter = new SoundConverter();
  }

  /** As the container states it, or 0. */
  public long durationUs() {
    return reader.durationUs;
  }

  /** Null at the end. */
  public @Nullable SoundChunk read() {
    if (ended) {
      return null;
    }
    ended = !reader.read(frame);
    SoundChunk chunk = ended ? new SoundChunk(endUs, converter.rest()) : converter.convert(frame);
    endUs = chunk.endUs();
    return ended && chunk.samples().length == 0 ? null : chunk;
  }

  /** Goes to about a time, if the container can. Call it before the first read. */
  public void seek(long timeUs) {
    reader.seek(timeUs);
  }

  @Override
  public void close() {
    reader.close();
    frame.close();
    converter.close();
  }
}
