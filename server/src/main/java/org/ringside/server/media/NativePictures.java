package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_REGIONS_OF_INTEREST;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** Pictures in FFmpeg's frames, as encoders and scalers take them. */
public final class NativePictures {
  private static final int QP_RANGE = 51;
  private static final int REGION_BYTES = 7 * Integer.BYTES;

  /** A part of a picture and its quantiser. Where regions overlap, the first counts. */
  public record Region(Rect bounds, int qp) {}

  private NativePictures() {}

  /** Gives an empty frame its memory. */
  public static AVFrame allocate(AVFrame frame, Size size, int pixelFormat) {
    frame.width(size.width()).height(size.height()).format(pixelFormat);
    Ffmpeg.check(avutil.av_frame_get_buffer(frame, 0), "allocate a picture");
    return frame;
  }

  /** Tells an encoder what a {@link Picture} holds, which it then tags its stream with. */
  public static void describe(Size size, AVCodecContext encoder) {
    encoder.width(size.width()).height(size.height()).pix_fmt(avutil.AV_PIX_FMT_YUV420P);
    encoder.color_range(avutil.AVCOL_RANGE_MPEG).colorspace(avutil.AVCOL_SPC_SMPTE170M);
    encoder.color_primaries(avutil.AVCOL_PRI_BT709).color_trc(avutil.AVCOL_TRC_BT709);
    encoder.chroma_sample_location(avutil.AVCHROMA_LOC_CENTER);
  }

  public static void write(Picture picture, AVFrame frame) {
    Ffmpeg.check(avutil.av_frame_make_writable(frame), "allocate a picture");
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      writePlane(picture.plane(plane), picture.planeSize(plane).height(), frame, plane);
    }
  }

  static void writePlane(byte[] packed, int rows, AVFrame frame, int plane) {
    int rowBytes = packed.length / rows;
    int stride = frame.linesize(plane);
    ByteBuffer target = frame.data(plane).capacity((long) stride * rows).asByteBuffer();
    for (int row = 0; row < rows; row++) {
      target.put(row * stride, packed, row * rowBytes, rowBytes);
    }
  }

  public static void read(AVFrame frame, Picture picture) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Size size = picture.planeSize(plane);
      readPlane(frame, plane, size.width(), size.height(), picture.plane(plane));
    }
  }

  /** Copies the start of each row of a plane into packed rows. */
  static void readPlane(AVFrame frame, int plane, int rowBytes, int rows, byte[] packed) {
    int stride = frame.linesize(plane);
    // Bottom-up formats have a negative stride, and point at their last row in memory.
    int lowest = Math.min(0, stride * (rows - 1));
    long length = (long) Math.abs(stride) * (rows - 1) + rowBytes;
    ByteBuffer source = frame.data(plane).getPointer(lowest).capacity(length).asByteBuffer();
    for (int row = 0; row < rows; row++) {
      source.get(row * stride - lowest, packed, row * rowBytes, rowBytes);
    }
  }

  /** Has x264 move each region's quantiser by as much as it differs from {@code baseQp}. */
  public static void setRegions(AVFrame frame, List<Region> regions, int baseQp) {
    avutil.av_frame_remove_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST);
    if (regions.isEmpty()) {
      return;
    }
    long bytes = (long) regions.size() * REGION_BYTES;
    ByteBuffer out =
        avutil
            .av_frame_new_side_data(frame, AV_FRAME_DATA_REGIONS_OF_INTEREST, bytes)
            .data()
            .capacity(bytes)
            .asByteBuffer()
            .order(ByteOrder.nativeOrder());
    for (Region region : regions) {
      Rect bounds = region.bounds();
      // The fields of AVRegionOfInterest, in order.
      out.putInt(REGION_BYTES).putInt(bounds.top()).putInt(bounds.bottom());
      out.putInt(bounds.left()).putInt(bounds.right());
      out.putInt(region.qp() - baseQp).putInt(QP_RANGE);
    }
  }
}
