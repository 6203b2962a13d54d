package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;

import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** x264 as for any video file: it looks ahead and reorders, so packets come late. */
final class FileEncoder implements AutoCloseable {
  /** Every common rate, the NTSC ones too, is a whole number of these. */
  static final int TICKS_PER_SECOND = 120_000;

  private static final double KEY_SECONDS = 4;

  final AVCodecContext context;
  private final Frame frame = new Frame();

  FileEncoder(AnnotatedMp4.Format format) {
    AVCodec x264 = avcodec_find_encoder_by_name("libx264");
    Size size = format.size();
    context = avcodec_alloc_context3(x264);
    NativePictures.describe(size, context);
    context.time_base().num(1).den(TICKS_PER_SECOND);
    context.framerate(avutil.av_d2q(format.fps(), TICKS_PER_SECOND));
    context.sample_aspect_ratio(avutil.av_d2q(format.pixelAspect(), 10_000));
    context.thread_count(0);
    context.gop_size((int) Math.ceil(KEY_SECONDS * format.fps()));
    context.flags(context.flags() | AV_CODEC_FLAG_GLOBAL_HEADER);
    avutil.av_opt_set_double(context.priv_data(), "crf", format.crf(), 0);
    avutil.av_opt_set(context.priv_data(), "x264-params", format.x264Options(), 0);
    Ffmpeg.check(avcodec_open2(context, x264, (AVDictionary) null), "start x264 at " + size);
    NativePictures.allocate(frame.pixels(), size, avutil.AV_PIX_FMT_YUV420P);
  }

  /** The quantiser of {@code regions} is lowered by {@code finerBy}. */
  void send(Picture picture, long ticks, List<Rect> regions, int finerBy) {
    AVFrame pixels = frame.pixels();
    NativePictures.write(picture, pixels);
    NativePictures.setRegions(
        pixels,
        regions.stream().map(bounds -> new NativePictures.Region(bounds, 0)).toList(),
        finerBy);
    Ffmpeg.check(avcodec_send_frame(context, pixels.pts(ticks)), "code a picture");
  }

  void end() {
    Ffmpeg.check(avcodec_send_frame(context, null), "code the last pictures");
  }

  /** The caller's to free; null if none is ready. */
  @Nullable AVPacket receive() {
    AVPacket packet = av_packet_alloc();
    if (avcodec_receive_packet(context, packet) >= 0) {
      return packet;
    }
    av_packet_free(packet);
    return null;
  }

  @Override
  public void close() {
    avcodec_free_context(context);
    frame.close();
  }
}
