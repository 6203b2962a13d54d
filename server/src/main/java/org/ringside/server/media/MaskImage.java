package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.av_pix_fmt_desc_get;

import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.IntPointer;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/** A picture's exact colours, as alpha, red, green and blue in an int. Masks mean each value. */
@SuppressWarnings("ArrayRecordComponent")
public record MaskImage(Size size, int[] argb) {
  /** Upright. Sixteen bits are reduced to eight, unless no value needs more than eight. */
  public static MaskImage of(Frame frame) {
    AVPixFmtDescriptor format = av_pix_fmt_desc_get(frame.pixels().format());
    int components = format.nb_components();
    int[] argb;
    if ((format.flags() & avutil.AV_PIX_FMT_FLAG_PAL) != 0) {
      int[] palette = new int[256];
      new IntPointer(frame.pixels().data(1)).get(palette);
      argb = Arrays.stream(samples(frame, format, 0)).map(index -> palette[index]).toArray();
    } else {
      boolean rgb = (format.flags() & avutil.AV_PIX_FMT_FLAG_RGB) != 0;
      argb = components > 2 && !rgb ? fromYuv(frame) : new int[frame.size().area()];
      for (int channel = 0; channel < (rgb ? 3 : components > 2 ? 0 : 1); channel++) {
        add(octets(frame, format, channel), rgb ? 0x010000 >> (8 * channel) : 0x010101, argb);
      }
      if ((format.flags() & avutil.AV_PIX_FMT_FLAG_ALPHA) != 0) {
        add(octets(frame, format, components - 1), 1 << 24, argb);
      } else {
        Arrays.setAll(argb, i -> argb[i] | 0xFF000000);
      }
    }
    return new MaskImage(frame.size(), argb).turned(frame.turn());
  }

  public MaskImage turned(Turn turn) {
    Size to = turn.of(size);
    int[] result = new int[argb.length];
    Arrays.setAll(
        result,
        i -> argb[turn.rowOffset(i / to.width(), size) + turn.columnOffset(i % to.width(), size)]);
    return new MaskImage(to, result);
  }

  private static void add(int[] values, int factor, int[] argb) {
    Arrays.setAll(argb, i -> argb[i] | values[i] * factor);
  }

  private static int[] fromYuv(Frame frame) {
    Picture picture = new Picture(frame.size());
    try (PictureConverter converter = new PictureConverter()) {
      converter.convert(frame, Turn.NONE, picture);
    }
    return Rgb.packed(picture);
  }

  private static int[] octets(Frame frame, AVPixFmtDescriptor format, int component) {
    if ((format.flags() & avutil.AV_PIX_FMT_FLAG_FLOAT) != 0) {
      throw new MediaException("it holds floating-point numbers (save it as a PNG)");
    }
    int[] values = samples(frame, format, component);
    int bits = format.comp(component).depth();
    if (bits == 8 || (bits > 8 && Arrays.stream(values).allMatch(value -> value < 256))) {
      return values;
    }
    boolean whiteIsZero = frame.pixels().format() == avutil.AV_PIX_FMT_MONOWHITE;
    int most = (1 << bits) - 1;
    return Arrays.stream(values)
        .map(value -> ((whiteIsZero ? most - value : value) * 255 + most - 1) / most)
        .toArray();
  }

  private static int[] samples(Frame frame, AVPixFmtDescriptor format, int component) {
    AVFrame pixels = frame.pixels();
    int width = pixels.width();
    int[] values = new int[frame.size().area()];
    try (IntPointer row = new IntPointer((long) width)) {
      for (int y = 0; y < pixels.height(); y++) {
        avutil.av_read_image_line2(
            row,
            pixels.data(),
            pixels.linesize(),
            format,
            0,
            y,
            component,
            width,
            0,
            Integer.BYTES);
        row.get(values, y * width, width);
      }
    }
    return values;
  }
}
