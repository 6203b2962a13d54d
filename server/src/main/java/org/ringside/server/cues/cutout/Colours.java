package org.ringside.server.cues.cutout;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.media.Rgb;

/** A picture with each pixel's red, green and blue packed into an int. */
@SuppressWarnings("ArrayRecordComponent")
public record Colours(Size size, int[] pixels) {
  public static Colours of(Picture picture) {
    return new Colours(picture.size(), Rgb.packed(picture));
  }

  /** 0 is blue, 1 green and 2 red. */
  static int channel(int colour, int channel) {
    return (colour >> (8 * channel)) & 255;
  }

  /** The sum of the channels' differences. */
  public static int distance(int a, int b) {
    return Math.abs(channel(a, 0) - channel(b, 0))
        + Math.abs(channel(a, 1) - channel(b, 1))
        + Math.abs(channel(a, 2) - channel(b, 2));
  }

  static int squaredDistance(int a, int b) {
    int blue = channel(a, 0) - channel(b, 0);
    int green = channel(a, 1) - channel(b, 1);
    int red = channel(a, 2) - channel(b, 2);
    return blue * blue + green * green + red * red;
  }

  /** A place outside stands for the nearest one inside. */
  int indexOf(int x, int y) {
    return Math.min(Math.max(y, 0), size.height() - 1) * size.width()
        + Math.min(Math.max(x, 0), size.width() - 1);
  }

  int at(int x, int y) {
    return pixels[indexOf(x, y)];
  }

  Colours within(Window window) {
    int[] part = new int[window.size().area()];
    window.copyOut(pixels, part);
    return new Colours(window.size(), part);
  }

  public Colours halved() {
    Size half = size.halved();
    int[] means = new int[half.area()];
    for (int i = 0; i < means.length; i++) {
      int x = 2 * (i % half.width());
      int y = 2 * (i / half.width());
      means[i] = mean(mean(at(x, y), at(x + 1, y)), mean(at(x, y + 1), at(x + 1, y + 1)));
    }
    return new Colours(half, means);
  }

  private static int mean(int a, int b) {
    return (a & b) + (((a ^ b) & 0xFEFEFE) >> 1);
  }
}
