package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decodes the pictures of one input, in display order, on the caller's thread. */
public final class VideoDecoder implements AutoCloseable {
  private final StreamReader reader;
  private long picturesLeft;

  /** Opens {@code input}. Blocking calls give up once {@code shouldStop} holds. */
  public VideoDecoder(MediaInput input, BooleanSupplier shouldStop) {
    reader = new StreamReader(input, AVMEDIA_TYPE_VIDEO, shouldStop);
    picturesLeft = input.pictureLimit();
  }

  /** The nominal rate, or 0 if the input does not say. */
  public double fps() {
    return reader.decoder.fps();
  }

  /** The nominal time between pictures. */
  public long periodUs() {
    return reader.decoder.periodUs();
  }

  /** As the container states it, or 0. */
  public long durationUs() {
    return reader.durationUs;
  }

  /** FFmpeg's name for the container. */
  public String formatName() {
    return reader.formatName;
  }

  public long bytesRead() {
    return reader.bytesRead();
  }

  /** The latest thing that went wrong, if anything has. */
  public @Nullable String fault() {
    return reader.decoder.fault();
  }

  /** Decodes the first picture, which an input must have. */
  public void readFirst(Frame frame) {
    if (!read(frame)) {
      throw new MediaException(
          fault() == null ? "it holds no pictures" : "it is damaged, or not a video or an image");
    }
  }

  /** Decodes the next picture, passing over damaged ones. False at the end, or on a read error. */
  public boolean read(Frame frame) {
    return picturesLeft-- > 0 && reader.read(frame);
  }

  /** Goes to about the key frame before a time. False if the container cannot. */
  public boolean seek(long timeUs) {
    return reader.seek(timeUs);
  }

  /** May be called again, and leaves what is known of the input readable. */
  @Override
  public void close() {
    reader.close();
  }
}
