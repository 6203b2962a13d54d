package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_LOW_DELAY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.ringside.model.picture.Picture;
import org.ringside.proto.FormatException;
import org.ringside.server.media.Ffmpeg;

/** FFmpeg's H.264 decoder with no delay: each access unit in gives its picture out. */
public final class H264Decoder implements AutoCloseable {
  private final NativeCodec codec;

  public H264Decoder() {
    Ffmpeg.load();
    AVCodec h264 = avcodec_find_decoder(AV_CODEC_ID_H264);
    codec = new NativeCodec(h264);
    codec.context.flags(codec.context.flags() | AV_CODEC_FLAG_LOW_DELAY);
    if (avcodec_open2(codec.context, h264, (AVDictionary) null) < 0) {
      throw new IllegalStateException("FFmpeg's H.264 decoder could not start");
    }
  }

  public void decode(byte[] accessUnit, Picture result) {
    decodeHidden(accessUnit);
    AVFrame frame = codec.frame;
    if (frame.format() != AV_PIX_FMT_YUV420P
        || frame.width() != result.size().width()
        || frame.height() != result.size().height()) {
      throw new FormatException("a picture is not 4:2:0 at " + result.size() + ", as its track is");
    }
    codec.copyFromFrame(result);
    av_frame_unref(frame);
  }

  /** Decodes a picture that serves only as a reference. */
  void decodeHidden(byte[] accessUnit) {
    if (av_new_packet(codec.packet, accessUnit.length) < 0) {
      throw new IllegalStateException("no memory for a packet of " + accessUnit.length + " bytes");
    }
    codec.packet.data().put(accessUnit);
    int status = avcodec_send_packet(codec.context, codec.packet);
    av_packet_unref(codec.packet);
    if (status < 0 || avcodec_receive_frame(codec.context, codec.frame) < 0) {
      throw new FormatException("a picture is not valid H.264");
    }
  }

  @Override
  public void close() {
    codec.close();
  }
}
