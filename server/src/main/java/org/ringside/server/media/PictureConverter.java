package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_JPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_PAL;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_FLAG_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Brings frames of any format, size, range and matrix to a {@link Picture}. */
public final class PictureConverter implements FrameConverter<Picture> {
  private @Nullable Scaler scaler;
  private @Nullable Picture unturned;

  @Override
  public void convert(Frame frame, Turn turn, Picture target) {
    if (turn == Turn.NONE) {
      convertAsStored(frame, target);
      return;
    }
    Size size = turn.of(target.size());
    if (unturned == null || !unturned.size().equals(size)) {
      unturned = new Picture(size);
    }
    convertAsStored(frame, unturned);
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      turn.apply(unturned.plane(plane), unturned.planeSize(plane), target.plane(plane));
    }
  }

  private void convertAsStored(Frame frame, Picture target) {
    AVFrame pixels = frame.pixels();
    boolean ready =
        pixels.format() == AV_PIX_FMT_YUV420P
            && pixels.color_range() != AVCOL_RANGE_JPEG
            && frame.size().equals(target.size());
    Frame planar = ready ? frame : scaled(frame, target.size());
    NativePictures.read(planar.pixels(), target);
    long flags = av_pix_fmt_desc_get(pixels.format()).flags();
    if ((flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL)) == 0) {
      ColourMatrix.tagged(pixels.colorspace()).convertToBt601(target);
    }
  }

  private Frame scaled(Frame frame, Size size) {
    Scaler.Job job = Scaler.Job.of(frame, size);
    if (scaler == null || !scaler.job().equals(job)) {
      close();
      scaler = new Scaler(job);
    }
    return scaler.scale(frame);
  }

  @Override
  public void close() {
    if (scaler != null) {
      scaler.close();
      scaler = null;
    }
  }
}
