package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_NATIVE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_double;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc_set_opts2;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_delay;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_set_matrix;

import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.ringside.server.common.Sound;

/** Brings frames of any sample format, rate and layout to that of {@link Sound}. */
public final class SoundConverter implements AutoCloseable {
  private record Format(int sampleFormat, int rate, int channels) {}

  private final SwrContext context = new SwrContext(null);
  private @Nullable Format format;

  public SoundChunk convert(Frame frame) {
    AVFrame in = frame.pixels();
    Format now = new Format(in.format(), in.sample_rate(), in.ch_layout().nb_channels());
    if (!now.equals(format)) {
      setUp(now, in.ch_layout());
    }
    long timeUs = frame.timeUs() - swr_get_delay(context, 1_000_000);
    return new SoundChunk(timeUs, run(in.extended_data(), in.nb_samples()));
  }

  /** The samples that the resampler still holds at the end of a file. */
  float[] rest() {
    return format == null ? new float[0] : run(null, 0);
  }

  private float[] run(@Nullable PointerPointer<?> planes, int count) {
    int room = Math.max(1, swr_get_out_samples(context, count));
    try (FloatPointer out = new FloatPointer((long) room * Sound.CHANNELS);
        PointerPointer<FloatPointer> outPlanes = new PointerPointer<>(1L)) {
      outPlanes.put(0, out);
      int made = Ffmpeg.check(swr_convert(context, outPlanes, room, planes, count), "resample");
      float[] samples = new float[made * Sound.CHANNELS];
      out.get(samples);
      for (int index = 0; index < samples.length; index++) {
        samples[index] =
            Float.isNaN(samples[index]) ? 0 : Math.max(-1, Math.min(1, samples[index]));
      }
      return samples;
    }
  }

  private void setUp(Format from, AVChannelLayout layout) {
    close();
    try (AVChannelLayout stereo = new AVChannelLayout()) {
      av_channel_layout_default(stereo, Sound.CHANNELS);
      Ffmpeg.check(
          swr_alloc_set_opts2(
              context,
              stereo,
              AV_SAMPLE_FMT_FLT,
              Sound.SAMPLE_RATE,
              layout,
              from.sampleFormat(),
              from.rate(),
              0,
              null),
          "make a resampler");
    }
    // Surround is mixed down without clipping. Mono keeps its level, and of channels that have no
    // place, as on a mixing desk, the first two are taken.
    av_opt_set_double(context, "rematrix_maxval", 1, 0);
    if (from.channels() == 1 || layout.order() != AV_CHANNEL_ORDER_NATIVE) {
      double[] matrix = new double[Sound.CHANNELS * from.channels()];
      matrix[0] = 1;
      matrix[from.channels() + Math.min(1, from.channels() - 1)] = 1;
      swr_set_matrix(context, matrix, from.channels());
    }
    if (swr_init(context) < 0) {
      throw new MediaException(
          "its sound of %d channels at %d Hz cannot be converted"
              .formatted(from.channels(), from.rate()));
    }
    format = from;
  }

  /** It may be used again, and then starts afresh. */
  @Override
  public void close() {
    swr_free(context);
    format = null;
  }
}
