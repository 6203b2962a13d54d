package org.ringside.server.depth.pixels;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.depth.geometry.Mesh;

/**
 * A picture for matching, perhaps shrunk. Each pixel is one long with Y, U and V in quarters of a
 * level and 20 bits apart, so that one multiplication weights all three.
 */
public final class PackedPicture {
  /** Units in one level of an 8-bit picture. */
  public static final int LEVEL = 4;

  private static final int FIELD = 1023;
  public static final int MAX_DISTANCE = 3 * FIELD;
  private static final long EACH = 1L | 1L << 20 | 1L << 40;
  private static final long FIELDS = FIELD * EACH;
  public static final int WEIGHT_BITS = 5;
  private static final int FULL_WEIGHT = 1 << WEIGHT_BITS;

  private static final long LOW_BYTES = 0x00FF00FF00FF00FFL;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  public final int width;
  public final int height;
  public final int shrink;

  /** By rows, with a spare row so that interpolation needs no special case at the edge. */
  public final long[] pixels;

  public PackedPicture(Size fullSize, int shrink) {
    Size size = shrunk(fullSize, shrink);
    width = size.width();
    height = size.height();
    this.shrink = shrink;
    pixels = new long[size.area() + width + 1];
  }

  public static PackedPicture of(Picture picture, int shrink) {
    PackedPicture packed = new PackedPicture(picture.size(), shrink);
    packed.read(picture);
    return packed;
  }

  private static Size shrunk(Size size, int shrink) {
    return new Size((size.width() + shrink - 1) / shrink, (size.height() + shrink - 1) / shrink);
  }

  /** The camera whose picture this class makes of {@code camera}'s. */
  public static Camera shrunk(Camera camera, int shrink) {
    return new Camera(
        shrunk(camera.size(), shrink),
        camera.intrinsics().scaled(1.0 / shrink, 1.0 / shrink),
        camera.distortion(),
        camera.worldToCamera(),
        camera.position());
  }

  public static int y(long pixel) {
    return (int) pixel & FIELD;
  }

  public static int u(long pixel) {
    return (int) (pixel >> 20) & FIELD;
  }

  public static int v(long pixel) {
    return (int) (pixel >> 40) & FIELD;
  }

  public static long fields(long y, long u, long v) {
    return y | u << 20 | v << 40;
  }

  /** From 8-bit levels. */
  static long pack(byte y, byte u, byte v) {
    return fields(y & 255, u & 255, v & 255) * LEVEL;
  }

  public static int distance(long a, long b) {
    return Math.abs(y(a) - y(b)) + Math.abs(u(a) - u(b)) + Math.abs(v(a) - v(b));
  }

  public void read(Picture picture) {
    for (int row = 0; row < height; row++) {
      readRow(picture, row);
    }
  }

  /** Takes the means of a picture twice as wide and high. */
  public void readHalved(PackedPicture larger) {
    for (int y = 0; y < height; y++) {
      int down = 2 * y + 1 < larger.height ? FULL_WEIGHT / 2 : 0;
      for (int x = 0; x < width; x++) {
        int at = 2 * (y * larger.width + x);
        int right = 2 * x + 1 < larger.width ? at + 1 : at;
        pixels[y * width + x] = larger.between(at, right, FULL_WEIGHT / 2, down);
      }
    }
  }

  public void readRow(Picture picture, int row) {
    if (shrink == 1) {
      copyRow(picture, row);
    } else if (shrink == 2 && picture.size().width() % 2 == 0 && width >= 4) {
      halveRow(picture, row);
    } else {
      shrinkRow(picture, row);
    }
  }

  private void copyRow(Picture picture, int row) {
    byte[] luma = picture.luma();
    byte[] blue = picture.plane(1);
    byte[] red = picture.plane(2);
    int chroma = row / 2 * picture.planeSize(1).width();
    int start = row * width;
    for (int x = 0; x < width; x++) {
      int at = start + x;
      pixels[at] = pack(luma[at], blue[chroma + (x >> 1)], red[chroma + (x >> 1)]);
    }
  }

  /** Four pixels at a time, from a long of each luma row and an int of each chroma row. */
  private void halveRow(Picture picture, int row) {
    int fullWidth = picture.size().width();
    int upper = 2 * row * fullWidth;
    int lower = Math.min(2 * row + 1, picture.size().height() - 1) * fullWidth;
    for (int next = 0; next < width; next += 4) {
      int x = Math.min(next, width - 4);
      int at = row * width + x;
      long first = (long) LONGS.get(picture.luma(), upper + 2 * x);
      long second = (long) LONGS.get(picture.luma(), lower + 2 * x);
      long sums =
          (first & LOW_BYTES)
              + ((first >> 8) & LOW_BYTES)
              + (second & LOW_BYTES)
              + ((second >> 8) & LOW_BYTES);
      int blue = (int) INTS.get(picture.plane(1), at);
      int red = (int) INTS.get(picture.plane(2), at);
      for (int i = 0; i < 4; i++) {
        pixels[at + i] =
            ((sums >> (16 * i)) & FIELD)
                | pack((byte) 0, (byte) (blue >> (8 * i)), (byte) (red >> (8 * i)));
      }
    }
  }

  private void shrinkRow(Picture picture, int row) {
    byte[] luma = picture.luma();
    byte[] blue = picture.plane(1);
    byte[] red = picture.plane(2);
    Size full = picture.size();
    int chromaWidth = picture.planeSize(1).width();
    int bottom = Math.min((row + 1) * shrink, full.height());
    for (int column = 0; column < width; column++) {
      int right = Math.min((column + 1) * shrink, full.width());
      int sumY = 0;
      int sumU = 0;
      int sumV = 0;
      for (int y = row * shrink; y < bottom; y++) {
        for (int x = column * shrink; x < right; x++) {
          int chroma = (y >> 1) * chromaWidth + (x >> 1);
          sumY += luma[y * full.width() + x] & 255;
          sumU += blue[chroma] & 255;
          sumV += red[chroma] & 255;
        }
      }
      float scale = (float) LEVEL / ((bottom - row * shrink) * (right - column * shrink));
      pixels[row * width + column] =
          fields((int) (sumY * scale), (int) (sumU * scale), (int) (sumV * scale));
    }
  }

  /** Whether a position, in a {@link Mesh}'s fixed point, lies on the picture. */
  public boolean contains(int x, int y) {
    int column = Mesh.rounded(x);
    int row = Mesh.rounded(y);
    return (column | row | (width - 1 - column) | (height - 1 - row)) >= 0;
  }

  /** Whether it lies between the centres of pixels, and so needs no {@link #sampleNearest}. */
  public boolean surrounds(int x, int y) {
    return (x | y | ((width - 1) * Mesh.ONE - x) | ((height - 1) * Mesh.ONE - y)) >= 0;
  }

  /** The colour at any position; beyond the picture, that of its nearest edge. */
  public long sampleNearest(int x, int y) {
    return sample(
        Math.max(0, Math.min((width - 1) * Mesh.ONE, x)),
        Math.max(0, Math.min((height - 1) * Mesh.ONE, y)));
  }

  public long sample(int x, int y) {
    int across = (x >> (Mesh.FRACTION_BITS - WEIGHT_BITS)) & (FULL_WEIGHT - 1);
    int down = (y >> (Mesh.FRACTION_BITS - WEIGHT_BITS)) & (FULL_WEIGHT - 1);
    int at = (y >> Mesh.FRACTION_BITS) * width + (x >> Mesh.FRACTION_BITS);
    return between(at, at + 1, across, down);
  }

  /** Between two pixels of a row and those below them, by weights of {@link #WEIGHT_BITS}. */
  public long between(int left, int right, int across, int down) {
    long upper = mix(pixels[left], pixels[right], across);
    long lower = mix(pixels[left + width], pixels[right + width], across);
    return (mix(upper, lower, down) >> (2 * WEIGHT_BITS)) & FIELDS;
  }

  private static long mix(long first, long second, int weightOfSecond) {
    return (first << WEIGHT_BITS) + (second - first) * weightOfSecond;
  }
}
