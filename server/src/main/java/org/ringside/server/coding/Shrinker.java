package org.ringside.server.coding;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.ffmpeg.swscale.SwsContext;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.media.Ffmpeg;
import org.ringside.server.media.NativePictures;

/** Makes pictures smaller, or a little larger, over the same field of view. */
public final class Shrinker implements AutoCloseable {
  private final AVFrame input;
  private final AVFrame output;
  private final SwsContext context;
  private final Picture small;

  public Shrinker(Size from, Size to) {
    this(from, to, AV_PIX_FMT_YUV420P);
  }

  /** {@code format} is one of FFmpeg's 8-bit 4:2:0 formats. */
  Shrinker(Size from, Size to, int format) {
    Ffmpeg.load();
    input = NativePictures.allocate(av_frame_alloc(), from, AV_PIX_FMT_YUV420P);
    output = NativePictures.allocate(av_frame_alloc(), to, format);
    small = new Picture(to);
    context =
        swscale.sws_getContext(
            from.width(),
            from.height(),
            input.format(),
            to.width(),
            to.height(),
            format,
            swscale.SWS_AREA,
            null,
            null,
            (double[]) null);
  }

  /** The result is valid until the next call. */
  AVFrame toFrame(Picture picture) {
    NativePictures.write(picture, input);
    Ffmpeg.check(
        swscale.sws_scale(
            context,
            input.data(),
            input.linesize(),
            0,
            input.height(),
            output.data(),
            output.linesize()),
        "scale a picture");
    return output;
  }

  /** The result is valid until the next call. */
  public Picture shrink(Picture picture) {
    NativePictures.read(toFrame(picture), small);
    return small;
  }

  @Override
  public void close() {
    swscale.sws_freeContext(context);
    av_frame_free(input);
    av_frame_free(output);
  }
}
