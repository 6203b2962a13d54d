package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_PRFT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_clone;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_get_side_data;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVProducerReferenceTime;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** The video and sound packets of a live input, whose streams may start at any time. */
public final class LiveDemuxer implements AutoCloseable {
  private final Demuxer demuxer;
  private final AVPacket packet;
  private final List<Wanted> wanted = new ArrayList<>();

  /** Reads {@code bytes}, if given, instead of the input's URL. */
  public LiveDemuxer(
      MediaInput input,
      @Nullable InputStream bytes,
      boolean video,
      boolean sound,
      BooleanSupplier shouldStop) {
    demuxer = new Demuxer(input, bytes, shouldStop);
    packet = av_packet_alloc();
    if (video) {
      wanted.add(new Wanted(AVMEDIA_TYPE_VIDEO));
    }
    if (sound) {
      wanted.add(new Wanted(AVMEDIA_TYPE_AUDIO));
    }
  }

  /** FFmpeg's name for the container. */
  public String formatName() {
    return demuxer.formatName();
  }

  /** Whether the container states how long it is, as only a file can. */
  public boolean hasDuration() {
    return wanted.stream()
        .anyMatch(kind -> kind.stream != null && demuxer.durationUs(kind.stream) > 0);
  }

  /**
   * Waits for the next packet.
   *
   * @throws MediaException at the end, too
   */
  public Packet read() {
    while (true) {
      av_packet_unref(packet);
      int result = demuxer.read(packet);
      if (result == AVERROR_EAGAIN()) {
        continue;
      }
      if (result < 0) {
        throw new MediaException(result);
      }
      AVStream stream = demuxer.stream(packet.stream_index());
      for (Wanted kind : wanted) {
        Packet taken = kind.take(stream);
        if (taken != null) {
          return taken;
        }
      }
    }
  }

  /** The one stream of a media type that is read. */
  private final class Wanted {
    private final int mediaType;
    private @Nullable AVStream stream;
    private boolean started;
    private boolean undecodable;

    private @Nullable Long wallOffsetUs;

    Wanted(int mediaType) {
      this.mediaType = mediaType;
      stream = demuxer.best(mediaType);
    }

    @Nullable Packet take(AVStream from) {
      if (stream == null && from.codecpar().codec_type() == mediaType) {
        stream = from;
      }
      if (stream == null || stream.index() != from.index() || undecodable) {
        return null;
      }
      StreamDecoder decoder = null;
      try {
        decoder = started ? null : new StreamDecoder(demuxer, from);
      } catch (MediaException e) {
        // Sound that cannot be decoded must not cost a camera its pictures.
        undecodable = true;
        if (mediaType == AVMEDIA_TYPE_VIDEO || wanted.size() == 1) {
          throw e;
        }
        return null;
      }
      started = true;
      noteWallClock(from);
      return new Packet(
          av_packet_clone(packet),
          mediaType == AVMEDIA_TYPE_VIDEO,
          micros(packet.dts(), from),
          wallOffsetUs,
          decoder);
    }

    private void noteWallClock(AVStream from) {
      BytePointer report = av_packet_get_side_data(packet, AV_PKT_DATA_PRFT, null);
      Long stampUs = micros(packet.pts(), from);
      if (report != null && stampUs != null) {
        wallOffsetUs = new AVProducerReferenceTime(report).wallclock() - stampUs;
      }
    }
  }

  private static @Nullable Long micros(long ticks, AVStream stream) {
    return ticks == AV_NOPTS_VALUE ? null : Math.round(ticks * av_q2d(stream.time_base()) * 1e6);
  }

  @Override
  public void close() {
    av_packet_free(packet);
    demuxer.close();
  }
}
