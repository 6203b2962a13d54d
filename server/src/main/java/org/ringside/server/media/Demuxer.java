package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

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

/** The packets of an input's video stream. */
final class Demuxer implements AutoCloseable {
  private static final double HIGHEST_FPS = 1000;

  private final AVFormatContext context = avformat_alloc_context();
  private final Interruption interruption;
  private final AVStream stream;

  Demuxer(MediaInput input, BooleanSupplier shouldStop) {
    interruption = new Interruption(context, shouldStop);
    try {
      open(input);
      stream = findVideo();
    } catch (MediaException e) {
      close();
      throw e;
    }
  }

  private void open(MediaInput input) {
    AVDictionary options = new AVDictionary(null);
    input.options().forEach((name, value) -> av_dict_set(options, name, value, 0));
    AVInputFormat format = input.format() == null ? null : av_find_input_format(input.format());
    int result;
    try (BytePointer url = new BytePointer(input.url(), StandardCharsets.UTF_8)) {
      result = avformat_open_input(context, url, format, options);
    }
    av_dict_free(options);
    if (result >= 0) {
      result = avformat_find_stream_info(context, (PointerPointer<?>) null);
    }
    if (result < 0) {
      throw new MediaException(
          result == AVERROR_INVALIDDATA
              ? "it is damaged, or not a video or an image"
              : Ffmpeg.describe(result));
    }
  }

  private AVStream findVideo() {
    int index =
        av_find_best_stream(context, AVMEDIA_TYPE_VIDEO, -1, -1, (PointerPointer<?>) null, 0);
    if (index < 0 || (context.streams(index).disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0) {
      throw new MediaException("it holds no video");
    }
    return context.streams(index);
  }

  AVStream stream() {
    return stream;
  }

  String formatName() {
    return context.iformat().name().getString();
  }

  /** The nominal rate, or 0 if the input does not say. */
  double fps() {
    try (AVRational guess = av_guess_frame_rate(context, stream, null)) {
      double fps = av_q2d(guess);
      return fps > 0 && fps <= HIGHEST_FPS ? fps : 0;
    }
  }

  /** As the container states it, or 0. */
  long durationUs() {
    return stream.duration() > 0
        ? Math.round(stream.duration() * av_q2d(stream.time_base()) * 1e6)
        : Math.max(0, context.duration());
  }

  /** Reads the next video packet, and returns FFmpeg's result. */
  int read(AVPacket packet) {
    while (true) {
      int result = av_read_frame(context, packet);
      if (result < 0 || packet.stream_index() == stream.index()) {
        return result;
      }
      av_packet_unref(packet);
    }
  }

  @Override
  public void close() {
    // A failed open has freed the context and nulled it, which makes this do nothing.
    avformat_close_input(context);
    interruption.close();
  }
}
