package org.ringside.model.leadin;

import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Rect;
import org.ringside.model.picture.Picture;

/** Puts a lead-in together. Its samples are at least 1, so I_PCM needs no escape bytes. */
public final class LeadIn {
  private LeadIn() {}

  public static void copy(Picture source, Picture leadIn) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      byte[] from = source.plane(plane);
      byte[] to = leadIn.plane(plane);
      for (int i = 0; i < to.length; i++) {
        to[i] = from[i] == 0 ? 1 : from[i];
      }
    }
  }

  /**
   * Takes the warped blocks from the warp and the others from the plate. The warp's holes show the
   * plate or, without one, the mean of the rest of their block.
   */
  public static void compose(
      Warped warped,
      Brightness brightness,
      BlockMap blocks,
      @Nullable Picture plate,
      Picture leadIn) {
    if (plate != null) {
      copy(plate, leadIn);
    }
    byte[] corrected = new byte[256];
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      for (int sample = 0; sample < corrected.length; sample++) {
        corrected[sample] = (byte) Math.min(Math.max(brightness.correct(plane, sample), 1), 255);
      }
      for (int block = 0; block < blocks.count(); block++) {
        if (blocks.isWarped(block)) {
          composeBlock(warped, plane, corrected, blocks.bounds(block), plate == null, leadIn);
        }
      }
    }
  }

  private static void composeBlock(
      Warped warped, int plane, byte[] corrected, Rect block, boolean fillHoles, Picture leadIn) {
    int shift = plane == 0 ? 0 : 1;
    int step = 1 << shift;
    int width = leadIn.size().width();
    byte[] sources = warped.sources();
    byte[] from = warped.picture().plane(plane);
    byte[] to = leadIn.plane(plane);
    int sum = 0;
    int count = 0;
    int holes = 0;
    for (int y = block.top(); y < block.bottom(); y += step) {
      int row = (y >> shift) * (width >> shift);
      for (int x = block.left(); x < block.right(); x += step) {
        if (sources[y * width + x] == Warped.HOLE) {
          holes++;
        } else {
          byte sample = corrected[from[row + (x >> shift)] & 255];
          to[row + (x >> shift)] = sample;
          sum += sample & 255;
          count++;
        }
      }
    }
    if (!fillHoles || holes == 0) {
      return;
    }
    byte mean = (byte) (count == 0 ? 128 : sum / count);
    for (int y = block.top(); y < block.bottom(); y += step) {
      for (int x = block.left(); x < block.right(); x += step) {
        if (sources[y * width + x] == Warped.HOLE) {
          to[(y >> shift) * (width >> shift) + (x >> shift)] = mean;
        }
      }
    }
  }

  /** CRC-32 of the Y, U and V planes. */
  public static int hash(Picture leadIn) {
    CRC32 crc = new CRC32();
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      crc.update(leadIn.plane(plane));
    }
    return (int) crc.getValue();
  }
}
