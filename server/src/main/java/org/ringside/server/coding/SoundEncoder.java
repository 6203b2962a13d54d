package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_make_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avutil;
import org.ringside.proto.Bytes;
import org.ringside.proto.CodedSound;
import org.ringside.server.common.Sound;
import org.ringside.server.media.Ffmpeg;

/** Codes sound as AAC, keeping each frame's place on the rig's clock. */
public final class SoundEncoder implements AutoCloseable {
  private static final int BITS_PER_SECOND = 96_000;

  /** A gap up to this long is filled with silence. After a longer one, the frames skip ahead. */
  private static final int LONGEST_FILLED_GAP_SAMPLES = CodedSound.SAMPLE_RATE;

  private final NativeCodec codec;
  private final float[][] channels = new float[CodedSound.CHANNELS][CodedSound.FRAME_SAMPLES];
  private long frameStartSample;
  private int filled;

  public SoundEncoder() {
    Ffmpeg.load();
    AVCodec aac = avcodec_find_encoder_by_name("aac");
    codec = new NativeCodec(aac);
    AVCodecContext context = codec.context;
    context
        .sample_fmt(avutil.AV_SAMPLE_FMT_FLTP)
        .sample_rate(CodedSound.SAMPLE_RATE)
        .bit_rate(BITS_PER_SECOND);
    context.time_base().num(1).den(CodedSound.SAMPLE_RATE);
    avutil.av_channel_layout_default(context.ch_layout(), CodedSound.CHANNELS);
    Ffmpeg.check(av_opt_set(context.priv_data(), "aac_coder", "fast", 0), "set up AAC");
    Ffmpeg.check(avcodec_open2(context, aac, (AVDictionary) null), "start AAC");
    codec.frame.format(avutil.AV_SAMPLE_FMT_FLTP).nb_samples(CodedSound.FRAME_SAMPLES);
    avutil.av_channel_layout_default(codec.frame.ch_layout(), CodedSound.CHANNELS);
    Ffmpeg.check(av_frame_get_buffer(codec.frame, 0), "allocate sound");
  }

  /** The frames that {@code pieces} complete, as those of the catalog's {@code track}. */
  public List<CodedSound> encode(List<Sound> pieces, int track) {
    List<CodedSound> coded = new ArrayList<>();
    for (Sound piece : pieces) {
      if (piece.startSample() - frameStartSample > LONGEST_FILLED_GAP_SAMPLES) {
        frameStartSample = piece.startSample();
        filled = 0;
      }
      float[] samples = piece.samples();
      // Negative in a gap, and past what was coded already in an overlap.
      long next = frameStartSample + filled - piece.startSample();
      for (; next < samples.length / CodedSound.CHANNELS; next++) {
        for (int channel = 0; channel < CodedSound.CHANNELS; channel++) {
          float sample = next < 0 ? 0 : samples[(int) next * CodedSound.CHANNELS + channel];
          channels[channel][filled] = Float.isFinite(sample) ? sample : 0;
        }
        if (++filled == CodedSound.FRAME_SAMPLES) {
          encodeFrame(track, coded);
        }
      }
    }
    return coded;
  }

  private void encodeFrame(int track, List<CodedSound> coded) {
    Ffmpeg.check(av_frame_make_writable(codec.frame), "allocate sound");
    for (int channel = 0; channel < CodedSound.CHANNELS; channel++) {
      codec
          .frame
          .data(channel)
          .capacity((long) Float.BYTES * filled)
          .asByteBuffer()
          .order(ByteOrder.nativeOrder())
          .asFloatBuffer()
          .put(channels[channel]);
    }
    Ffmpeg.check(
        avcodec_send_frame(codec.context, codec.frame.pts(frameStartSample)), "code sound");
    frameStartSample += filled;
    filled = 0;
    while (avcodec_receive_packet(codec.context, codec.packet) >= 0) {
      // The encoder takes its own delay off these stamps, so its first frame lies before the start.
      long startSample = codec.packet.pts();
      Bytes frame = new Bytes(codec.takePacket());
      if (startSample >= 0) {
        coded.add(
            new CodedSound(track, Math.round(startSample * 1e6 / CodedSound.SAMPLE_RATE), frame));
      }
    }
  }

  @Override
  public void close() {
    codec.close();
  }
}
