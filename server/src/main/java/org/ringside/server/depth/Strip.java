package org.ringside.server.depth;

/** A picture resampled along epipolar lines, with its census: one plane for each property. */
final class Strip {
  final short[] y;
  final short[] u;
  final short[] v;

  /** One bit for each sample of the census window that is clearly brighter than the centre. */
  final short[] brighter;

  final short[] darker;

  /** The same for samples that are near enough in brightness to be of the centre's surface. */
  final short[] alike;

  /** All ones where the sample lies on the picture, and 0 beyond its edge. */
  final short[] seen;

  Strip(int samples) {
    y = new short[samples];
    u = new short[samples];
    v = new short[samples];
    brighter = new short[samples];
    darker = new short[samples];
    alike = new short[samples];
    seen = new short[samples];
  }

  /** Fills the samples {@code row + from} to {@code row + to} from the given positions. */
  void resample(PackedPicture picture, int[] xs, int[] ys, int row, int from, int to) {
    for (int column = from; column < to; column++) {
      long pixel = picture.sample(xs[column], ys[column]);
      y[row + column] = (short) PackedPicture.y(pixel);
      u[row + column] = (short) PackedPicture.u(pixel);
      v[row + column] = (short) PackedPicture.v(pixel);
      seen[row + column] = (short) (picture.contains(xs[column], ys[column]) ? -1 : 0);
    }
  }
}
