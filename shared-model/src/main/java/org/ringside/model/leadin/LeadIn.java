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
   * plate, if there is one.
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
      Warped warped, int plane, byte[] corrected, Rect block, boolean holesToo, Picture leadIn) {
    int shift = plane == 0 ? 0 : 1;
    int width = leadIn.size().width();
    byte[] from = warped.picture().plane(plane);
    byte[] to = leadIn.plane(plane);
    for (int y = block.top(); y < block.bottom(); y += 1 << shift) {
      int row = (y >> shift) * (width >> shift);
      for (int x = block.left(); x < block.right(); x += 1 << shift) {
        if (holesToo || warped.sources()[y * width + x] != Warped.HOLE) {
          to[row + (x >> shift)] = corrected[from[row + (x >> shift)] & 255];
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
