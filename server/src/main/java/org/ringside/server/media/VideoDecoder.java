package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Decodes the pictures of one input, in display order, on the caller's thread. */
public final class VideoDecoder implements AutoCloseable {
  /** Twice 8K. A few bytes of header must not claim gigabytes. */
  private static final long MAX_PIXELS = 1L << 26;

  private static final double ASSUMED_FPS = 30;

  private final Demuxer demuxer;
  private final AVCodecContext codec;
  private final AVPacket packet;
  private final double microsPerTick;
  private final double fps;
  private final long periodUs;
  private final long durationUs;
  private final String formatName;
  private long picturesLeft;
  private long previousTimeUs;
  private boolean draining;
  private long lastPacketNanos = System.nanoTime();
  private @Nullable String fault;

  /** Opens {@code input}. Blocking calls give up once {@code shouldStop} holds. */
  public VideoDecoder(MediaInput input, BooleanSupplier shouldStop) {
    Ffmpeg.load();
    demuxer = new Demuxer(input, shouldStop);
    picturesLeft = input.pictureLimit();
    microsPerTick = av_q2d(demuxer.stream().time_base()) * 1e6;
    fps = demuxer.fps();
    periodUs = Math.round(1e6 / (fps > 0 ? fps : ASSUMED_FPS));
    durationUs = demuxer.durationUs();
    formatName = demuxer.formatName();
    previousTimeUs = -periodUs;
    AVCodecParameters parameters = demuxer.stream().codecpar();
    AVCodec decoder = avcodec_find_decoder(parameters.codec_id());
    codec = avcodec_alloc_context3(decoder);
    packet = av_packet_alloc();
    avcodec_parameters_to_context(codec, parameters);
    // Cameras decode side by side, and each frame thread would add a frame of delay.
    codec.thread_count(1).max_pixels(MAX_PIXELS).pkt_timebase(demuxer.stream().time_base());
    if (decoder == null || avcodec_open2(codec, decoder, (PointerPointer<?>) null) < 0) {
      String name = avcodec_get_name(parameters.codec_id()).getString();
      close();
      throw new MediaException("its " + name + " video cannot be decoded");
    }
  }

  /** The nominal rate, or 0 if the input does not say. */
  public double fps() {
    return fps;
  }

  /** The nominal time between pictures. */
  public long periodUs() {
    return periodUs;
  }

  /** As the container states it, or 0. */
  public long durationUs() {
    return durationUs;
  }

  /** FFmpeg's name for the container. */
  public String formatName() {
    return formatName;
  }

  /** When video last came in, whether or not it could be decoded yet. */
  public long lastPacketNanos() {
    return lastPacketNanos;
  }

  /** The latest thing that went wrong, if anything has. */
  public @Nullable String fault() {
    return fault;
  }

  /** Decodes the first picture, which an input must have. */
  public void readFirst(Frame frame) {
    if (!read(frame)) {
      throw new MediaException(
          fault == null ? "it holds no pictures" : "it is damaged, or not a video or an image");
    }
  }

  /** Decodes the next picture, passing over damaged ones. False at the end, or on a read error. */
  public boolean read(Frame frame) {
    while (picturesLeft > 0) {
      int result = avcodec_receive_frame(codec, frame.pixels());
      if (result >= 0) {
        long stamp = frame.pixels().best_effort_timestamp();
        previousTimeUs =
            stamp == AV_NOPTS_VALUE ? previousTimeUs + periodUs : Math.round(stamp * microsPerTick);
        frame.setTimeUs(previousTimeUs);
        picturesLeft--;
        return true;
      }
      if (result == AVERROR_EOF || draining) {
        break;
      }
      noteFault(result);
      sendPacket();
    }
    return false;
  }

  private void sendPacket() {
    int result = demuxer.read(packet);
    if (result >= 0) {
      lastPacketNanos = System.nanoTime();
      ExrDepth.select(packet, codec);
      noteFault(avcodec_send_packet(codec, packet));
      av_packet_unref(packet);
    } else if (result != AVERROR_EAGAIN()) {
      noteFault(result);
      draining = true;
      avcodec_send_packet(codec, null);
    }
  }

  private void noteFault(int result) {
    if (result < 0 && result != AVERROR_EAGAIN() && result != AVERROR_EOF) {
      fault = Ffmpeg.describe(result);
    }
  }

  /** May be called again, and leaves what is known of the input readable. */
  @Override
  public void close() {
    av_packet_free(packet);
    avcodec_free_context(codec);
    demuxer.close();
  }
}
