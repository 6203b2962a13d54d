package org.ringside.server.senders;

import java.util.Arrays;
import org.ringside.model.geometry.Size;

/**
 * Pictures with a number drawn in them, as three rows of four bits. Each bit has its opposite below
 * it, so all are equally bright. A live camera's number is the time of day, counted in frames.
 */
public final class Numbers {
  public static final int FPS = 15;
  private static final int COUNT = 1 << 12;

  private Numbers() {}

  public static long now() {
    return System.currentTimeMillis() * FPS / 1000;
  }

  /** How many frames {@code number} is after {@code other}, through the counter's wrap. */
  public static int between(long other, long number) {
    return Math.floorMod(number - other + COUNT / 2, COUNT) - COUNT / 2;
  }

  /** Packed 4:2:0, with a flash in some at uneven intervals. */
  static byte[] draw(long number, Size size) {
    byte[] picture = new byte[size.area() * 3 / 2];
    Arrays.fill(picture, size.area(), picture.length, (byte) 128);
    int light = number % 43 == 0 || number % 43 == 9 || number % 67 == 5 ? 80 : 0;
    for (int at = 0; at < size.area(); at++) {
      int band = at / size.width() * 6 / size.height();
      long bit = number >> (band / 2 * 4 + at % size.width() * 4 / size.width()) & 1;
      picture[at] = (byte) ((bit != band % 2 ? 130 : 70) + light);
    }
    return picture;
  }

  public static int read(byte[] luma, Size size) {
    int number = 0;
    for (int bit = 0; bit < 12; bit++) {
      int upper =
          (bit / 4 * 4 + 1) * size.height() / 12 * size.width()
              + (bit % 4 * 2 + 1) * size.width() / 8;
      int lower = upper + size.height() / 6 * size.width();
      number |= (luma[upper] & 255) > (luma[lower] & 255) ? 1 << bit : 0;
    }
    return number;
  }
}
