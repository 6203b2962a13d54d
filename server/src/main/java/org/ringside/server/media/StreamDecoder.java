package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_UNALIGNED;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_flush_buffers;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Turns one stream's packets into frames of video or sound. It outlives its demuxer. */
public final class StreamDecoder implements AutoCloseable {
  /** Twice 8K. A few bytes of header must not claim gigabytes. */
  private static final long MAX_PIXELS = 1L << 26;

  private static final double ASSUMED_FPS = 30;

  private final AVCodecContext codec;
  private final double microsPerTick;
  private final double fps;
  private final long periodUs;
  private long nextTimeUs;
  private Turn turn = Turn.NONE;
  private long faults;
  private @Nullable String fault;

  StreamDecoder(Demuxer demuxer, AVStream stream) {
    AVCodecParameters parameters = stream.codecpar();
    boolean video = parameters.codec_type() == AVMEDIA_TYPE_VIDEO;
    microsPerTick = av_q2d(stream.time_base()) * 1e6;
    fps = video ? demuxer.fps(stream) : 0;
    periodUs = Math.round(1e6 / (fps > 0 ? fps : ASSUMED_FPS));
    AVCodec decoder = avcodec_find_decoder(parameters.codec_id());
    codec = avcodec_alloc_context3(decoder);
    avcodec_parameters_to_context(codec, parameters);
    // Cameras decode side by side, and each frame thread would add a frame of delay.
    codec.thread_count(1).max_pixels(MAX_PIXELS).pkt_timebase(stream.time_base());
    // Otherwise a crop from the left is rounded down to a multiple of 32 or 64.
    codec.flags(codec.flags() | AV_CODEC_FLAG_UNALIGNED);
    if (decoder == null || avcodec_open2(codec, decoder, (PointerPointer<?>) null) < 0) {
      close();
      throw new MediaException(
          "its %s %s cannot be decoded"
              .formatted(
                  avcodec_get_name(parameters.codec_id()).getString(), video ? "video" : "sound"));
    }
  }

  /** The nominal rate, or 0 if the input does not say. */
  public double fps() {
    return fps;
  }

  long periodUs() {
    return periodUs;
  }

  public void send(Packet packet) {
    send(packet.data());
  }

  /** Null ends the stream. */
  void send(@Nullable AVPacket packet) {
    if (packet != null) {
      ExrDepth.select(packet, codec);
    }
    note(avcodec_send_packet(codec, packet));
  }

  /** The next frame, in display order. False if that takes another packet. */
  public boolean receive(Frame frame) {
    int result = avcodec_receive_frame(codec, frame.pixels());
    if (result < 0) {
      note(result);
      return false;
    }
    long stamp = frame.pixels().best_effort_timestamp();
    frame.setTimeUs(stamp == AV_NOPTS_VALUE ? nextTimeUs : Math.round(stamp * microsPerTick));
    long soundUs = frame.soundUs();
    nextTimeUs = frame.timeUs() + (soundUs > 0 ? soundUs : periodUs);
    // These flag a turn now and then, and it holds until the next. Images each have their own.
    boolean holds = codec.codec_id() == AV_CODEC_ID_H264 || codec.codec_id() == AV_CODEC_ID_HEVC;
    Turn flagged = frame.flaggedTurn();
    turn = flagged != null ? flagged : holds ? turn : Turn.NONE;
    frame.setTurn(turn);
    return true;
  }

  void note(int result) {
    if (result < 0 && result != AVERROR_EAGAIN() && result != AVERROR_EOF) {
      faults++;
      fault = Ffmpeg.describe(result);
    }
  }

  /** How often a packet has been refused. */
  public long faults() {
    return faults;
  }

  @Nullable String fault() {
    return fault;
  }

  /** Forgets the frames under way, before packets from elsewhere in the stream. */
  public void flush() {
    avcodec_flush_buffers(codec);
  }

  @Override
  public void close() {
    avcodec_free_context(codec);
  }
}
