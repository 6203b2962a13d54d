package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.PointerPointer;
import org.ringside.model.geometry.Size;

/** PNG with the settings that are quickest to write and to read back. */
final class PngEncoder {
  private PngEncoder() {}

  /** {@code samples} are packed rows in one of FFmpeg's pixel formats. */
  static byte[] encode(byte[] samples, Size size, int pixelFormat) {
    Ffmpeg.load();
    AVCodec png = avcodec_find_encoder_by_name("png");
    AVCodecContext codec = avcodec_alloc_context3(png);
    AVPacket packet = av_packet_alloc();
    try (Frame frame = new Frame()) {
      codec.width(size.width()).height(size.height()).pix_fmt(pixelFormat);
      codec.compression_level(1).thread_count(1).time_base().num(1).den(1);
      av_opt_set(codec.priv_data(), "pred", "up", 0);
      Ffmpeg.check(avcodec_open2(codec, png, (PointerPointer<?>) null), "open the PNG encoder");

      AVFrame pixels = NativePictures.allocate(frame.pixels(), size, pixelFormat);
      NativePictures.writePlane(samples, size.height(), pixels, 0);
      Ffmpeg.check(avcodec_send_frame(codec, pixels), "encode a PNG");
      Ffmpeg.check(avcodec_receive_packet(codec, packet), "encode a PNG");
      byte[] file = new byte[packet.size()];
      packet.data().get(file);
      return file;
    } finally {
      av_packet_free(packet);
      avcodec_free_context(codec);
    }
  }
}
