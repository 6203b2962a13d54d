package org.ringside.server.cues.cutout;

import org.ringside.model.geometry.Size;

/** Parts an object from its background where that goes least against colours and edges. */
final class GraphCut {
  /** Evidence that nothing outweighs. */
  static final float CERTAIN = 10_000;

  private static final int UNITS = 64;

  /** Even along the clearest edge, a shorter outline is better. */
  private static final double LEAST_LINK = 0.02;

  private GraphCut() {}

  /**
   * A mask of zeros and ones.
   *
   * @param evidence for each pixel, the log of how much likelier it is of the object than not
   * @param smoothness what it costs to part two neighbours of one colour
   */
  static byte[] cut(Colours colours, float[] evidence, double smoothness) {
    Size size = colours.size();
    int width = size.width();
    int[] pixels = colours.pixels();
    double sharpness = 0.5 / meanSquaredStep(pixels);
    MaxFlow flow = new MaxFlow(size);
    for (int i = 0; i < pixels.length; i++) {
      int x = i % width;
      int y = i / width;
      flow.pull(x, y, Math.round(UNITS * evidence[i]));
      for (int step = 0; step < 4; step++) {
        int nextX = x + MaxFlow.STEP_X[step];
        int next = (y + MaxFlow.STEP_Y[step]) * width + nextX;
        if (nextX >= 0
            && nextX < width
            && next < pixels.length
            && Math.min(Math.abs(evidence[i]), Math.abs(evidence[next])) < CERTAIN) {
          double likeness = Math.exp(-sharpness * Colours.squaredDistance(pixels[i], pixels[next]));
          double weight =
              smoothness * (likeness + LEAST_LINK) * (step % 2 == 0 ? 1 : Math.sqrt(0.5));
          flow.link(x, y, step, (int) (UNITS * weight));
        }
      }
    }
    flow.solve();
    byte[] mask = new byte[pixels.length];
    for (int i = 0; i < mask.length; i++) {
      mask[i] = (byte) (flow.isOnSourceSide(i % width, i / width) ? 1 : 0);
    }
    return mask;
  }

  private static double meanSquaredStep(int[] pixels) {
    long sum = pixels.length;
    for (int i = 1; i < pixels.length; i++) {
      sum += Colours.squaredDistance(pixels[i - 1], pixels[i]);
    }
    return (double) sum / pixels.length;
  }
}
