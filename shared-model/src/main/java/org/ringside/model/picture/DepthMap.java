package org.ringside.model.picture;

import org.ringside.model.geometry.Size;

/**
 * Inverse depth (1/z, in the calibration's unit) per pixel, rows packed; 0 is unknown. Inverse,
 * because it is linear in disparity and across a plane. A map smaller than its picture covers the
 * same field of view, as {@code Camera.scaledTo} describes it.
 */
public final class DepthMap {
  private final Size size;
  private final float[] inverseDepth;

  public DepthMap(Size size) {
    this.size = size;
    inverseDepth = new float[size.area()];
  }

  public Size size() {
    return size;
  }

  public float[] inverseDepth() {
    return inverseDepth;
  }

  public DepthMap copy() {
    DepthMap copy = new DepthMap(size);
    System.arraycopy(inverseDepth, 0, copy.inverseDepth, 0, inverseDepth.length);
    return copy;
  }
}
