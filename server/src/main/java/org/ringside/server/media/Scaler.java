package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_int;
import static org.bytedeco.ffmpeg.global.swscale.SWS_ACCURATE_RND;
import static org.bytedeco.ffmpeg.global.swscale.SWS_BICUBIC;
import static org.bytedeco.ffmpeg.global.swscale.SWS_FULL_CHR_H_INP;
import static org.bytedeco.ffmpeg.global.swscale.sws_alloc_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_freeContext;
import static org.bytedeco.ffmpeg.global.swscale.sws_init_context;
import static org.bytedeco.ffmpeg.global.swscale.sws_scale;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.ringside.model.geometry.Size;

/** FFmpeg's scaler, set up to bring one kind of frame to limited-range 4:2:0 of one size. */
final class Scaler implements AutoCloseable {
  record Job(Size from, int format, boolean fullRange, Size to) {
    static Job of(Frame frame, Size to) {
      // The scaler itself knows that the yuvj and grey formats are full range.
      AVFrame pixels = frame.pixels();
      return new Job(frame.size(), pixels.format(), pixels.color_range() == AVCOL_RANGE_JPEG, to);
    }
  }

  private final Job job;
  private final SwsContext context = sws_alloc_context();
  private final Frame output = new Frame();

  Scaler(Job job) {
    this.job = job;
    set("srcw", job.from().width());
    set("srch", job.from().height());
    set("src_format", job.format());
    set("src_range", job.fullRange() ? 1 : 0);
    set("dstw", job.to().width());
    set("dsth", job.to().height());
    set("dst_format", AV_PIX_FMT_YUV420P);
    set("sws_flags", SWS_BICUBIC | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INP);
    if (sws_init_context(context, null, null) < 0) {
      close();
      throw new MediaException(
          "its %s pictures of %s cannot be converted to %s"
              .formatted(av_get_pix_fmt_name(job.format()).getString(), job.from(), job.to()));
    }
    NativePictures.allocate(output.pixels(), job.to(), AV_PIX_FMT_YUV420P);
  }

  private void set(String option, int value) {
    Ffmpeg.check(av_opt_set_int(context, option, value, 0), "set " + option);
  }

  Job job() {
    return job;
  }

  /** The result is valid until the next call. */
  Frame scale(Frame frame) {
    AVFrame from = frame.pixels();
    AVFrame to = output.pixels();
    Ffmpeg.check(
        sws_scale(
            context, from.data(), from.linesize(), 0, from.height(), to.data(), to.linesize()),
        "scale a picture");
    return output;
  }

  @Override
  public void close() {
    sws_freeContext(context);
    output.close();
  }
}
