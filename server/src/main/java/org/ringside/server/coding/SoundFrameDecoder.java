package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;

import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avutil;
import org.ringside.proto.CodedSound;
import org.ringside.server.common.Sound;
import org.ringside.server.media.Ffmpeg;

/** Undoes {@link SoundEncoder}. */
public final class SoundFrameDecoder implements AutoCloseable {
  private final NativeCodec codec;

  public SoundFrameDecoder() {
    Ffmpeg.load();
    AVCodec aac = avcodec_find_decoder(AV_CODEC_ID_AAC);
    codec = new NativeCodec(aac);
    codec.context.sample_rate(CodedSound.SAMPLE_RATE);
    avutil.av_channel_layout_default(codec.context.ch_layout(), CodedSound.CHANNELS);
    Ffmpeg.check(avcodec_open2(codec.context, aac, (AVDictionary) null), "start AAC");
  }

  /** A frame that cannot be decoded is silent. {@code laterUs} is added to its time. */
  public Sound decode(CodedSound sound, long laterUs) {
    byte[] bytes = sound.frame().array();
    Ffmpeg.check(av_new_packet(codec.packet, bytes.length), "allocate sound");
    codec.packet.data().put(bytes);
    boolean isSound =
        bytes.length > 0
            && avcodec_send_packet(codec.context, codec.packet) >= 0
            && avcodec_receive_frame(codec.context, codec.frame) >= 0
            && codec.frame.nb_samples() == CodedSound.FRAME_SAMPLES
            && codec.frame.ch_layout().nb_channels() == CodedSound.CHANNELS;
    av_packet_unref(codec.packet);
    float[] samples = new float[CodedSound.FRAME_SAMPLES * CodedSound.CHANNELS];
    for (int channel = 0; isSound && channel < CodedSound.CHANNELS; channel++) {
      FloatBuffer plane =
          codec
              .frame
              .data(channel)
              .capacity((long) Float.BYTES * CodedSound.FRAME_SAMPLES)
              .asByteBuffer()
              .order(ByteOrder.nativeOrder())
              .asFloatBuffer();
      for (int at = channel; at < samples.length; at += CodedSound.CHANNELS) {
        samples[at] = plane.get();
      }
    }
    return new Sound(
        Math.round((sound.startTimeUs() + laterUs) / 1e6 * Sound.SAMPLE_RATE), samples);
  }

  @Override
  public void close() {
    codec.close();
  }
}
