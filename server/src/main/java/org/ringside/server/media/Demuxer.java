package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BACKWARD;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** The streams and packets of an input. */
final class Demuxer implements AutoCloseable {
  private static final double HIGHEST_FPS = 1000;

  private final AVFormatContext context;
  private final Interruption interruption;
  private final @Nullable StreamInput streamInput;

  Demuxer(MediaInput input, BooleanSupplier shouldStop) {
    this(input, null, shouldStop);
  }

  /** Reads {@code bytes}, if given, instead of the input's URL. */
  Demuxer(MediaInput input, @Nullable InputStream bytes, BooleanSupplier shouldStop) {
    Ffmpeg.load();
    context = avformat_alloc_context();
    interruption = new Interruption(context, shouldStop);
    streamInput = bytes == null ? null : new StreamInput(context, bytes);
    int result = open(input);
    if (result < 0) {
      close();
      throw new MediaException(result);
    }
  }

  private int open(MediaInput input) {
    AVDictionary options = new AVDictionary(null);
    input.options().forEach((name, value) -> av_dict_set(options, name, value, 0));
    AVInputFormat format = input.format() == null ? null : av_find_input_format(input.format());
    int result;
    try (BytePointer url = new BytePointer(input.url(), StandardCharsets.UTF_8)) {
      result = avformat_open_input(context, url, format, options);
    }
    av_dict_free(options);
    return result < 0 ? result : avformat_find_stream_info(context, (PointerPointer<?>) null);
  }

  /** The main stream of one of FFmpeg's media types, if there is any. */
  @Nullable AVStream best(int mediaType) {
    int index = av_find_best_stream(context, mediaType, -1, -1, (PointerPointer<?>) null, 0);
    return index < 0 || (stream(index).disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0
        ? null
        : stream(index);
  }

  AVStream stream(int index) {
    return context.streams(index);
  }

  String formatName() {
    return context.iformat().name().getString();
  }

  /** The nominal rate, or 0 if the input does not say. */
  double fps(AVStream stream) {
    try (AVRational guess = av_guess_frame_rate(context, stream, null)) {
      double fps = av_q2d(guess);
      return fps > 0 && fps <= HIGHEST_FPS ? fps : 0;
    }
  }

  /** As the container states it, or 0. */
  long durationUs(AVStream stream) {
    return stream.duration() > 0
        ? Math.round(stream.duration() * av_q2d(stream.time_base()) * 1e6)
        : Math.max(0, context.duration());
  }

  /** Reads the next packet of any stream, and returns FFmpeg's result. */
  int read(AVPacket packet) {
    return av_read_frame(context, packet);
  }

  int read(AVStream stream, AVPacket packet) {
    while (true) {
      int result = read(packet);
      if (result < 0 || packet.stream_index() == stream.index()) {
        return result;
      }
      av_packet_unref(packet);
    }
  }

  /** Goes to the key frame before a time. A container without an index may land after it. */
  boolean seek(AVStream stream, long timeUs) {
    long ticks = Math.round(timeUs / 1e6 / av_q2d(stream.time_base()));
    return av_seek_frame(context, stream.index(), ticks, AVSEEK_FLAG_BACKWARD) >= 0;
  }

  @Override
  public void close() {
    interruption.allowFarewell();
    // A failed open has freed the context and nulled it, which makes this do nothing.
    avformat_close_input(context);
    interruption.close();
    if (streamInput != null) {
      streamInput.close();
    }
  }
}
