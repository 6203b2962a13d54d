package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_display_rotation_get;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.javacpp.IntPointer;
import org.ringside.model.geometry.Size;

/** A decoded picture, still in its decoder's format and memory. */
public final class Frame implements AutoCloseable {
  private final AVFrame pixels;
  private long timeUs;

  public Frame() {
    Ffmpeg.load();
    pixels = av_frame_alloc();
  }

  /** Its stamp, on its input's own clock. */
  public long timeUs() {
    return timeUs;
  }

  public void setTimeUs(long timeUs) {
    this.timeUs = timeUs;
  }

  /** Its size as stored, before any turn. */
  public Size size() {
    return new Size(pixels.width(), pixels.height());
  }

  /** The turn that its rotation flag asks for. */
  public Turn turn() {
    AVFrameSideData matrix = av_frame_get_side_data(pixels, AV_FRAME_DATA_DISPLAYMATRIX);
    if (matrix == null) {
      return Turn.NONE;
    }
    // FFmpeg's angle is anticlockwise, and NaN for a singular matrix, which rounds to 0.
    double degrees = -av_display_rotation_get(new IntPointer(matrix.data()));
    return switch (Math.floorMod(Math.round(degrees / 90), 4)) {
      case 1 -> Turn.QUARTER;
      case 2 -> Turn.HALF;
      case 3 -> Turn.THREE_QUARTERS;
      default -> Turn.NONE;
    };
  }

  AVFrame pixels() {
    return pixels;
  }

  /** Copies the start of each row of a plane into packed rows. */
  void copyPlane(int plane, int rowBytes, int rows, byte[] target) {
    int stride = pixels.linesize(plane);
    // Bottom-up formats have a negative stride, and point at their last row in memory.
    int lowest = Math.min(0, stride * (rows - 1));
    long length = (long) Math.abs(stride) * (rows - 1) + rowBytes;
    ByteBuffer source = pixels.data(plane).getPointer(lowest).capacity(length).asByteBuffer();
    for (int row = 0; row < rows; row++) {
      source.get(row * stride - lowest, target, row * rowBytes, rowBytes);
    }
  }

  @Override
  public void close() {
    av_frame_free(pixels);
  }
}
