package org.ringside.server.display;

/**
 * One row of a key view. A sample has luma in its low half and, in its high half, U on even rows
 * and V on odd ones. So one pass over the rows filters all three planes.
 */
final class KeyRow {
  static final int CHROMA_SHIFT = 16;

  /** {@link #disparities} count in this fraction of a pixel. */
  static final int PIXEL = 256;

  final int[] samples;
  final int[] disparities;
  final int marginPx;
  double place;
  int left;
  int right;

  /** The row's extremes of {@link #disparities}. */
  int nearest;

  int farthest;

  private final int[] measured;
  private final float atInfinity;
  private final float perInverseDepth;
  private final int leastDisparity;
  private final int mostDisparity;

  KeyRow(Sweep sweep) {
    marginPx = KeyView.marginPx(sweep);
    int width = sweep.display().size().width();
    samples = new int[width + 2 * marginPx];
    disparities = new int[samples.length];
    measured = new int[samples.length];
    atInfinity = (float) (PIXEL * sweep.disparityPx(0));
    perInverseDepth = (float) (PIXEL * (sweep.disparityPx(1) - sweep.disparityPx(0)));
    leastDisparity = bounded(sweep.disparityPx(1 / sweep.range().near()), width);
    mostDisparity = bounded(sweep.disparityPx(1 / sweep.range().far()), width);
  }

  private static int bounded(double disparityPx, int width) {
    return (int) (PIXEL * Math.max(-width, Math.min(width, disparityPx)));
  }

  void load(KeyView key, int y) {
    place = key.place();
    left = key.left();
    right = key.right();
    byte[] luma = key.colour().luma();
    byte[] chroma = key.colour().plane(1 + y % 2);
    int start = y * samples.length;
    int chromaStart = y / 2 * (samples.length / 2);
    for (int pair = 0; pair < samples.length / 2; pair++) {
      int high = (chroma[chromaStart + pair] & 255) << CHROMA_SHIFT;
      samples[2 * pair] = high | (luma[start + 2 * pair] & 255);
      samples[2 * pair + 1] = high | (luma[start + 2 * pair + 1] & 255);
    }
    RowKernels.toDisparities(
        key.depth().inverseDepth(),
        start,
        perInverseDepth,
        atInfinity,
        leastDisparity,
        mostDisparity,
        measured);
    RowKernels.widenForeground(measured, disparities);
    nearest = RowKernels.least(disparities);
    farthest = RowKernels.most(disparities);
  }
}
