package org.ringside.server.rectify;

/** Where the samples of one output row lie in a plane, in pixels. Padded to whole vectors. */
final class Positions {
  final int count;
  final float[] xs;
  final float[] ys;

  Positions(int count) {
    this.count = count;
    xs = new float[count + Lanes.FLOATS.length()];
    ys = new float[xs.length];
  }

  /** Takes the positions of the chroma row that lies between two rows of luma. */
  void setBetween(Positions upper, Positions lower) {
    for (int x = 0; x < count; x++) {
      xs[x] = (upper.xs[2 * x] + lower.xs[2 * x + 1] - 1) * 0.25f;
      ys[x] = (upper.ys[2 * x] + lower.ys[2 * x + 1] - 1) * 0.25f;
    }
  }
}
