package org.ringside.server.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY16BE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_GRAY8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;

/** Depth maps in files. Unknown depth is 0 in all of them. */
public final class DepthFiles {
  /** A preview's contrast ignores this share of pixels at either end, which may be outliers. */
  private static final double PREVIEW_TAIL = 0.005;

  private static final int PREVIEW_DARKEST = 24;

  private DepthFiles() {}

  /** Depth in the rig's unit as a portable float map, whose rows run from the bottom up. */
  public static void writePfm(DepthMap depth, Path path) {
    Size size = depth.size();
    // The negative scale says little-endian.
    byte[] header =
        ("Pf\n" + size.width() + " " + size.height() + "\n-1.0\n")
            .getBytes(StandardCharsets.US_ASCII);
    ByteBuffer file = ByteBuffer.allocate(header.length + Float.BYTES * size.area());
    file.order(ByteOrder.LITTLE_ENDIAN).put(header);
    for (int y = size.height() - 1; y >= 0; y--) {
      for (int x = 0; x < size.width(); x++) {
        float inverse = depth.inverseDepth()[y * size.width() + x];
        file.putFloat(inverse > 0 ? 1 / inverse : 0);
      }
    }
    OutputFile.write(path, file.array());
  }

  /** A grey picture to look at, in which nearer is brighter. */
  public static void writePreviewPng(DepthMap depth, Path path) {
    float[] inverse = depth.inverseDepth();
    float[] sorted = inverse.clone();
    Arrays.sort(sorted);
    int firstKnown = 0;
    while (firstKnown < sorted.length - 1 && !(sorted[firstKnown] > 0)) {
      firstKnown++;
    }
    int tail = (int) (PREVIEW_TAIL * (sorted.length - firstKnown));
    float farthest = sorted[firstKnown + tail];
    float span = sorted[sorted.length - 1 - tail] - farthest;
    byte[] grey = new byte[inverse.length];
    for (int i = 0; i < grey.length; i++) {
      float share = span > 0 ? Math.min(Math.max((inverse[i] - farthest) / span, 0), 1) : 0.5f;
      grey[i] =
          inverse[i] > 0 ? (byte) Math.round(PREVIEW_DARKEST + share * (255 - PREVIEW_DARKEST)) : 0;
    }
    OutputFile.write(path, PngEncoder.encode(grey, depth.size(), AV_PIX_FMT_GRAY8));
  }

  /** A 16-bit PNG in which depth is value × {@code scale}; depth beyond 65535 is clamped. */
  public static void writeLinearPng(DepthMap depth, double scale, Path path) {
    byte[] words = linearWords(depth, scale);
    OutputFile.write(path, PngEncoder.encode(words, depth.size(), AV_PIX_FMT_GRAY16BE));
  }

  private static byte[] linearWords(DepthMap depth, double scale) {
    ByteBuffer words = ByteBuffer.allocate(Short.BYTES * depth.size().area());
    for (float inverse : depth.inverseDepth()) {
      long value =
          inverse > 0 ? Math.min(Math.max(Math.round(1 / (inverse * scale)), 1), 65535) : 0;
      words.putShort((short) value);
    }
    return words.array();
  }
}
