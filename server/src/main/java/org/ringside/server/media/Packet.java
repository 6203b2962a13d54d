package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;

import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.jspecify.annotations.Nullable;

/** Coded video or sound from a live input, which another thread may decode. */
public final class Packet implements AutoCloseable {
  private final AVPacket data;
  private final boolean video;
  private final @Nullable Long timeUs;
  private final @Nullable Long wallOffsetUs;
  private @Nullable StreamDecoder decoder;

  Packet(
      AVPacket data,
      boolean video,
      @Nullable Long timeUs,
      @Nullable Long wallOffsetUs,
      @Nullable StreamDecoder decoder) {
    this.data = data;
    this.video = video;
    this.timeUs = timeUs;
    this.wallOffsetUs = wallOffsetUs;
    this.decoder = decoder;
  }

  AVPacket data() {
    return data;
  }

  public boolean isVideo() {
    return video;
  }

  public boolean isKey() {
    return (data.flags() & AV_PKT_FLAG_KEY) != 0;
  }

  /** Whether its container knows that part of it was lost. */
  public boolean isDamaged() {
    return (data.flags() & AV_PKT_FLAG_CORRUPT) != 0;
  }

  public int size() {
    return data.size();
  }

  /** When it is to be decoded, on its input's own clock, if it says. */
  public @Nullable Long timeUs() {
    return timeUs;
  }

  /** What to add to its stream's stamps for the sender's time since 1970, once that is reported. */
  public @Nullable Long wallOffsetUs() {
    return wallOffsetUs;
  }

  /** A stream's first packet brings its decoder, which is then the caller's to close. */
  public @Nullable StreamDecoder takeDecoder() {
    StreamDecoder taken = decoder;
    decoder = null;
    return taken;
  }

  @Override
  public void close() {
    av_packet_free(data);
    if (decoder != null) {
      decoder.close();
    }
  }
}
