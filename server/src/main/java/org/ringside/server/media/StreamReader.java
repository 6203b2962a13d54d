package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** Demuxes and decodes one stream of an input, on the caller's thread. */
final class StreamReader implements AutoCloseable {
  final StreamDecoder decoder;
  final long durationUs;
  final String formatName;
  private final Demuxer demuxer;
  private final AVStream stream;
  private final AVPacket packet;
  private boolean draining;
  private long bytesRead;

  StreamReader(MediaInput input, int mediaType, BooleanSupplier shouldStop) {
    demuxer = new Demuxer(input, shouldStop);
    try {
      AVStream best = demuxer.best(mediaType);
      if (best == null) {
        throw new MediaException(
            "it holds no " + (mediaType == AVMEDIA_TYPE_VIDEO ? "video" : "sound"));
      }
      stream = best;
      decoder = new StreamDecoder(demuxer, stream);
    } catch (MediaException e) {
      demuxer.close();
      throw e;
    }
    durationUs = demuxer.durationUs(stream);
    formatName = demuxer.formatName();
    packet = av_packet_alloc();
  }

  /** Decodes the next frame, passing over damaged ones. False at the end, or on a read error. */
  boolean read(Frame frame) {
    while (!decoder.receive(frame)) {
      if (draining) {
        return false;
      }
      int result = demuxer.read(stream, packet);
      if (result >= 0) {
        bytesRead += packet.size();
        decoder.send(packet);
        av_packet_unref(packet);
      } else if (result != AVERROR_EAGAIN()) {
        decoder.note(result);
        draining = true;
        decoder.send((AVPacket) null);
      }
    }
    return true;
  }

  /** Goes to about the key frame before a time, if the container can. */
  boolean seek(long timeUs) {
    if (!demuxer.seek(stream, timeUs)) {
      return false;
    }
    decoder.flush();
    draining = false;
    return true;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  public void close() {
    av_packet_free(packet);
    decoder.close();
    demuxer.close();
  }
}
