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

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
  private static final int QP_RANGE = 51;
  private static final int REGION_BYTES = 7 * Integer.BYTES;

  final AVCodecContext context;
  private final Frame frame = new Frame();

  FileEncoder(AnnotatedMp4.Format format) {
    AVCodec x264 = avcodec_find_encoder_by_name("libx264");
    Size size = format.size();
    context = avcodec_alloc_context3(x264);
    context.width(size.width()).height(size.height()).pix_fmt(avutil.AV_PIX_FMT_YUV420P);
    context.time_base().num(1).den(TICKS_PER_SECOND);
    context.framerate(avutil.av_d2q(format.fps(), TICKS_PER_SECOND));
    context.sample_aspect_ratio(avutil.av_d2q(format.pixelAspect(), 10_000));
    context.color_range(avutil.AVCOL_RANGE_MPEG).colorspace(avutil.AVCOL_SPC_SMPTE170M);
    context.color_primaries(avutil.AVCOL_PRI_BT709).color_trc(avutil.AVCOL_TRC_BT709);
    context.chroma_sample_location(avutil.AVCHROMA_LOC_CENTER).thread_count(0);
    context.gop_size((int) Math.ceil(KEY_SECONDS * format.fps()));
    context.flags(context.flags() | AV_CODEC_FLAG_GLOBAL_HEADER);
    avutil.av_opt_set_double(context.priv_data(), "crf", format.crf(), 0);
    avutil.av_opt_set(context.priv_data(), "x264-params", format.x264Options(), 0);
    Ffmpeg.check(avcodec_open2(context, x264, (AVDictionary) null), "start x264 at " + size);
    frame.pixels().width(size.width()).height(size.height()).format(avutil.AV_PIX_FMT_YUV420P);
    Ffmpeg.check(avutil.av_frame_get_buffer(frame.pixels(), 0), "allocate a picture");
  }

  /** The quantiser of {@code regions} is lowered by {@code finerBy}. */
  void send(Picture picture, long ticks, List<Rect> regions, int finerBy) {
    AVFrame pixels = frame.pixels();
    Ffmpeg.check(avutil.av_frame_make_writable(pixels), "allocate a picture");
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Size size = picture.planeSize(plane);
      int stride = pixels.linesize(plane);
      ByteBuffer rows = pixels.data(plane).capacity((long) stride * size.height()).asByteBuffer();
      for (int y = 0; y < size.height(); y++) {
        rows.put(y * stride, picture.plane(plane), y * size.width(), size.width());
      }
    }
    avutil.av_frame_remove_side_data(pixels, avutil.AV_FRAME_DATA_REGIONS_OF_INTEREST);
    if (!regions.isEmpty()) {
      long bytes = (long) regions.size() * REGION_BYTES;
      ByteBuffer list =
          avutil
              .av_frame_new_side_data(pixels, avutil.AV_FRAME_DATA_REGIONS_OF_INTEREST, bytes)
              .data()
              .capacity(bytes)
              .asByteBuffer()
              .order(ByteOrder.nativeOrder());
      for (Rect region : regions) {
        list.putInt(REGION_BYTES).putInt(region.top()).putInt(region.bottom());
        list.putInt(region.left()).putInt(region.right()).putInt(-finerBy).putInt(QP_RANGE);
      }
    }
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
