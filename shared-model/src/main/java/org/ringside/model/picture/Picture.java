package org.ringside.model.picture;

import java.util.Arrays;
import org.ringside.model.geometry.Size;

/**
 * A picture in planar YUV 4:2:0: BT.601, limited range, rows packed, each chroma sample centred on
 * its four luma samples. The planes are handed out as they are, for kernels to read and write.
 */
public final class Picture {
  public static final int PLANES = 3;

  private final Size size;
  private final Size chromaSize;
  private final byte[][] planes;

  /** A picture with no colour and luma 0. */
  public Picture(Size size) {
    this.size = size;
    chromaSize = size.halved();
    planes =
        new byte[][] {
          new byte[size.area()], new byte[chromaSize.area()], new byte[chromaSize.area()]
        };
    Arrays.fill(planes[1], (byte) 128);
    Arrays.fill(planes[2], (byte) 128);
  }

  public Size size() {
    return size;
  }

  public Size planeSize(int plane) {
    return plane == 0 ? size : chromaSize;
  }

  /** Plane 0 is Y, 1 is U and 2 is V. */
  public byte[] plane(int plane) {
    return planes[plane];
  }

  public byte[] luma() {
    return planes[0];
  }

  public void copyFrom(Picture source) {
    if (!source.size.equals(size)) {
      throw new IllegalArgumentException("cannot copy " + source.size + " into " + size);
    }
    for (int plane = 0; plane < PLANES; plane++) {
      System.arraycopy(source.planes[plane], 0, planes[plane], 0, planes[plane].length);
    }
  }

  public Picture copy() {
    Picture copy = new Picture(size);
    copy.copyFrom(this);
    return copy;
  }
}
