package org.ringside.server.media;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.RawFormat;

/** Files of raw planar frames, in which MPEG's test material comes. */
public final class RawVideo {
  private static final int SAMPLE_BYTES = 1 << 16;

  private RawVideo() {}

  public static MediaInput input(Path path, RawFormat raw) {
    MediaInput file = MediaInput.file(path);
    String pixelFormat = raw.pixelFormat() != null ? raw.pixelFormat() : guess(path, raw.size());
    long frameBytes = frameBytes(raw.size(), pixelFormat);
    long length = path.toFile().length();
    if (length % frameBytes != 0) {
      throw new MediaException(
          ("its %d bytes are no whole number of %s frames in %s, which have %d bytes each; the key"
                  + " \"raw\" sets its size and pixel_format")
              .formatted(length, raw.size(), pixelFormat, frameBytes));
    }
    return new MediaInput(
        file.url(),
        "rawvideo",
        Map.of(
            "protocol_whitelist",
            "file",
            "video_size",
            raw.size().toString(),
            "pixel_format",
            pixelFormat,
            "framerate",
            String.valueOf(raw.fps())),
        Long.MAX_VALUE);
  }

  /** 4:2:0 or grey, of 8, 10 or 16 bits. Lengths alone cannot tell, as all are multiples. */
  private static String guess(Path path, Size size) {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      // From the middle of a picture, since its top may be blank.
      long middle = size.area() / 4 * 2L;
      byte[] first = sample(file, middle, size);
      int bits = 8;
      // In a picture of 8 bits, a byte is more like the next than like the one after that.
      if (roughness(first, 1) > 1.2 * roughness(first, 2)) {
        int highest = 0;
        for (int i = 1; i < first.length; i += 2) {
          highest |= first[i] & 255;
        }
        bits = highest < 4 ? 10 : 16;
      }
      String grey = Objects.requireNonNull(RawFormat.pixelFormat("400", bits));
      String colour = Objects.requireNonNull(RawFormat.pixelFormat("420", bits));
      boolean fitsGrey = file.length() % frameBytes(size, grey) == 0;
      if (!fitsGrey || file.length() % frameBytes(size, colour) != 0) {
        return fitsGrey ? grey : colour;
      }
      // The next frame resembles this one.
      double asGrey = difference(first, sample(file, middle + frameBytes(size, grey), size));
      double asColour = difference(first, sample(file, middle + frameBytes(size, colour), size));
      return asGrey < asColour ? grey : colour;
    } catch (IOException e) {
      throw new MediaException("it cannot be read");
    }
  }

  private static long frameBytes(Size size, String pixelFormat) {
    long chroma =
        switch (pixelFormat.replaceFirst("\\d+le", "")) {
          case "yuv420p" -> size.halved().area();
          case "yuv422p" -> (long) size.halved().width() * size.height();
          case "yuv444p" -> size.area();
          default -> 0;
        };
    return (size.area() + 2 * chroma) * (pixelFormat.endsWith("le") ? 2 : 1);
  }

  private static byte[] sample(RandomAccessFile file, long position, Size size) throws IOException {
    byte[] bytes = new byte[Math.min(SAMPLE_BYTES, size.area() / 2)];
    file.seek(position);
    return Arrays.copyOf(bytes, Math.max(0, file.read(bytes)));
  }

  private static double roughness(byte[] bytes, int step) {
    return difference(bytes, Arrays.copyOfRange(bytes, Math.min(step, bytes.length), bytes.length));
  }

  private static double difference(byte[] a, byte[] b) {
    double sum = 0;
    int count = Math.min(a.length, b.length);
    for (int i = 0; i < count; i++) {
      sum += Math.abs((a[i] & 255) - (b[i] & 255));
    }
    return sum / Math.max(1, count);
  }
}
