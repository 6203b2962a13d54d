package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** The native state of one encoder or decoder, which works on its caller's thread. */
final class NativeCodec implements AutoCloseable {
  final AVCodecContext context;
  final AVFrame frame = av_frame_alloc();
  final AVPacket packet = av_packet_alloc();

  NativeCodec(AVCodec codec) {
    context = avcodec_alloc_context3(codec).thread_count(1);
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

  @Override
  public void close() {
    avcodec_free_context(context);
    av_frame_free(frame);
    av_packet_free(packet);
  }
}
