package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** The native state of one encoder or decoder, which works on its caller's thread. */
final class NativeCodec implements AutoCloseable {
  final AVCodecContext context;
  final AVFrame frame = av_frame_alloc();
  final AVPacket packet = av_packet_alloc();

  NativeCodec(AVCodec codec) {
    context = avcodec_alloc_context3(codec).thread_count(1);
  }

  void copyToFrame(Picture picture) {
    copy(picture, frame, true);
  }

  void copyFromFrame(Picture picture) {
    copy(picture, frame, false);
  }

  byte[] takePacket() {
    return takePacketUpTo(packet.size());
  }

  /** Drops the rest. */
  byte[] takePacketUpTo(int mostBytes) {
    byte[] bytes = new byte[Math.min(packet.size(), mostBytes)];
    packet.data().get(bytes);
    av_packet_unref(packet);
    return bytes;
  }

  static void copy(Picture picture, AVFrame frame, boolean toFrame) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Size size = picture.planeSize(plane);
      int stride = frame.linesize(plane);
      ByteBuffer samples = frame.data(plane).capacity((long) stride * size.height()).asByteBuffer();
      for (int y = 0; y < size.height(); y++) {
        if (toFrame) {
          samples.put(y * stride, picture.plane(plane), y * size.width(), size.width());
        } else {
          samples.get(y * stride, picture.plane(plane), y * size.width(), size.width());
        }
      }
    }
  }

  @Override
  public void close() {
    avcodec_free_context(context);
    av_frame_free(frame);
    av_packet_free(packet);
  }
}
