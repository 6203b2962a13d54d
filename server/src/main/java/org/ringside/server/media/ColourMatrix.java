package org.ringside.server.media;

import org.bytedeco.ffmpeg.global.avutil;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;

/** The ways of making limited-range YUV from RGB, each given by its weights of red and blue. */
enum ColourMatrix {
  BT601(0.299, 0.114),
  BT709(0.2126, 0.0722),
  BT2020(0.2627, 0.0593),
  SMPTE240(0.212, 0.087);

  static final int FRACTION_BITS = 14;
  static final int HALF = 1 << (FRACTION_BITS - 1);

  private final double red;
  private final double blue;

  ColourMatrix(double red, double blue) {
    this.red = red;
    this.blue = blue;
  }

  /** For FFmpeg's colour space tag. Untagged video is BT.601, as it is to FFmpeg. */
  static ColourMatrix tagged(int colourSpace) {
    return switch (colourSpace) {
      case avutil.AVCOL_SPC_BT709 -> BT709;
      case avutil.AVCOL_SPC_BT2020_NCL, avutil.AVCOL_SPC_BT2020_CL -> BT2020;
      case avutil.AVCOL_SPC_SMPTE240M -> SMPTE240;
      default -> BT601;
    };
  }

  /** From R, G and B of 0 to 255 to Y − 16, U − 128 and V − 128. */
  private Mat3 fromRgb() {
    Vec3 luma = new Vec3(red, 1 - red - blue, blue);
    return new Mat3(
        luma.times(219 / 255.0),
        new Vec3(0, 0, 1).minus(luma).times(112 / 255.0 / (1 - blue)),
        new Vec3(1, 0, 0).minus(luma).times(112 / 255.0 / (1 - red)));
  }

  /** From Y − 16, U − 128 and V − 128 to R, G and B. */
  Mat3 toRgb() {
    double green = 1 - red - blue;
    double y = 255 / 219.0;
    double u = 255 / 112.0 * (1 - blue);
    double v = 255 / 112.0 * (1 - red);
    return new Mat3(
        new Vec3(y, 0, v), new Vec3(y, -u * blue / green, -v * red / green), new Vec3(y, u, 0));
  }

  /** Changes a picture of this matrix to BT.601 in place. */
  void convertToBt601(Picture picture) {
    if (this != BT601) {
      new MatrixChange(BT601.fromRgb().times(toRgb())).applyTo(picture);
    }
  }

  static int fixed(double factor) {
    return (int) Math.round(factor * (1 << FRACTION_BITS));
  }

  static byte clip(int value) {
    return (byte) Math.min(Math.max(value, 0), 255);
  }
}
