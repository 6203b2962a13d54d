package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_rescale_ts;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.ringside.proto.CodedSound;

/** An MP4 file with its index in front, which appears whole or not at all. */
final class Mp4Muxer implements AutoCloseable {
  /** AAC-LC at 48 kHz in stereo. */
  private static final byte[] AUDIO_CONFIG = {0x11, (byte) 0x90};

  private final Path path;
  private final OutputFile file;
  private final AVFormatContext context = new AVFormatContext(null);
  private final AVCodecContext encoder;
  private final AVStream video;

  Mp4Muxer(Path path, AVCodecContext encoder, boolean withSound) {
    this.path = path;
    this.encoder = encoder;
    file = new OutputFile(path);
    try (BytePointer url = new BytePointer("file:" + file.draft(), StandardCharsets.UTF_8);
        BytePointer format = new BytePointer("mp4")) {
      check(avformat.avformat_alloc_output_context2(context, null, format, url));
      video = avformat.avformat_new_stream(context, null);
      video.time_base(encoder.time_base()).sample_aspect_ratio(encoder.sample_aspect_ratio());
      check(avcodec_parameters_from_context(video.codecpar(), encoder));
      if (withSound) {
        addSoundTrack();
      }
      AVIOContext output = new AVIOContext(null);
      check(avformat.avio_open(output, url, avformat.AVIO_FLAG_WRITE));
      avutil.av_opt_set(context.pb(output).priv_data(), "movflags", "+faststart", 0);
      check(avformat.avformat_write_header(context, (AVDictionary) null));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private void addSoundTrack() {
    AVStream sound = avformat.avformat_new_stream(context, null);
    sound.time_base().num(1).den(CodedSound.SAMPLE_RATE);
    AVCodecParameters aac = sound.codecpar();
    aac.codec_type(avutil.AVMEDIA_TYPE_AUDIO).codec_id(AV_CODEC_ID_AAC);
    aac.sample_rate(CodedSound.SAMPLE_RATE).frame_size(CodedSound.FRAME_SAMPLES);
    avutil.av_channel_layout_default(aac.ch_layout(), CodedSound.CHANNELS);
    long room = (long) AUDIO_CONFIG.length + AV_INPUT_BUFFER_PADDING_SIZE;
    aac.extradata(new BytePointer(avutil.av_mallocz(room)).put(AUDIO_CONFIG));
    aac.extradata_size(AUDIO_CONFIG.length);
  }

  AVCodecParameters videoParameters() {
    return video.codecpar();
  }

  /** With stamps in the encoder's ticks. */
  void write(AVPacket picture) {
    av_packet_rescale_ts(picture, encoder.time_base(), video.time_base());
    check(avformat.av_interleaved_write_frame(context, picture.stream_index(0)));
  }

  void write(CodedSound sound) {
    AVPacket packet = av_packet_alloc();
    try {
      byte[] bytes = sound.frame().array();
      check(av_new_packet(packet, bytes.length));
      packet.data().put(bytes);
      long sample = Math.round(sound.startTimeUs() / 1e6 * CodedSound.SAMPLE_RATE);
      packet.pts(sample).dts(sample).duration(CodedSound.FRAME_SAMPLES).flags(AV_PKT_FLAG_KEY);
      check(avformat.av_interleaved_write_frame(context, packet.stream_index(1)));
    } finally {
      av_packet_free(packet);
    }
  }

  void finish() {
    check(avformat.av_write_trailer(context));
    check(closeOutput());
    file.finish();
  }

  private int closeOutput() {
    AVIOContext output = context.isNull() ? null : context.pb();
    if (output == null) {
      return 0;
    }
    context.pb(null);
    return avformat.avio_close(output);
  }

  private void check(int result) {
    if (result < 0) {
      String cause = "cannot write " + path + ": " + Ffmpeg.describe(result);
      throw new UncheckedIOException(cause, new IOException(cause));
    }
  }

  @Override
  public void close() {
    closeOutput();
    avformat.avformat_free_context(context);
    file.close();
  }
}
