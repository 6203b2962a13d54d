package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_LOW_DELAY;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.av_grow_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_make_writable;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_ref;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.av_shrink_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.ringside.model.picture.Picture;
import org.ringside.proto.FormatException;
import org.ringside.server.media.Ffmpeg;
import org.ringside.server.media.NativePictures;

/** FFmpeg's H.264 decoder with no delay: each access unit in gives its picture out. */
public final class H264Decoder implements AutoCloseable {
  private final NativeCodec codec;

  /** Lead-ins are as large as pictures, so their memory is kept. */
  private final AVPacket hidden;

  public H264Decoder() {
    Ffmpeg.load();
    AVCodec h264 = avcodec_find_decoder(AV_CODEC_ID_H264);
    codec = new NativeCodec(h264);
    hidden = av_packet_alloc();
    codec.context.flags(codec.context.flags() | AV_CODEC_FLAG_LOW_DELAY);
    if (avcodec_open2(codec.context, h264, (AVDictionary) null) < 0) {
      throw new IllegalStateException("FFmpeg's H.264 decoder could not start");
    }
  }

  public void decode(byte[] accessUnit, Picture result) {
    Ffmpeg.check(av_new_packet(codec.packet, accessUnit.length), "allocate a packet");
    codec.packet.data().put(accessUnit);
    decodePacket();
    AVFrame frame = codec.frame;
    if (frame.format() != AV_PIX_FMT_YUV420P
        || frame.width() != result.size().width()
        || frame.height() != result.size().height()) {
      throw new FormatException("a picture is not 4:2:0 at " + result.size() + ", as its track is");
    }
    NativePictures.read(frame, result);
    av_frame_unref(frame);
  }

  /** Where to write an access unit for {@link #decodeHidden}. */
  ByteBuffer roomForHidden(int bytes) {
    Ffmpeg.check(av_grow_packet(hidden, Math.max(bytes - hidden.size(), 0)), "allocate a packet");
    Ffmpeg.check(av_packet_make_writable(hidden), "allocate a packet");
    return hidden.data().capacity(bytes).asByteBuffer();
  }

  /** Decodes a picture that serves only as a reference. */
  void decodeHidden(int bytes) {
    Ffmpeg.check(av_packet_ref(codec.packet, hidden), "share a packet");
    av_shrink_packet(codec.packet, bytes);
    decodePacket();
  }

  private void decodePacket() {
    int status = avcodec_send_packet(codec.context, codec.packet);
    av_packet_unref(codec.packet);
    if (status < 0 || avcodec_receive_frame(codec.context, codec.frame) < 0) {
      throw new FormatException("a picture is not valid H.264");
    }
  }

  @Override
  public void close() {
    codec.close();
    av_packet_free(hidden);
  }
}
