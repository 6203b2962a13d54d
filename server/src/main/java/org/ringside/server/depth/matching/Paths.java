package org.ringside.server.depth.matching;

import java.util.Arrays;

/** The cost of every label at a number of pixels, with each pixel's least. */
public final class Paths {
  /** A pixel whose labels all cost nothing: where a path starts. */
  static final int START = -1;

  public short[] costs = new short[0];
  int labels;
  private short[] least = new short[0];

  /** Makes room, and forgets what was stored. */
  void reset(int pixels, int labelCount) {
    labels = labelCount;
    if (costs.length <= at(pixels)) {
      costs = new short[at(pixels) + 1];
    }
    if (least.length <= pixels) {
      least = new short[pixels + 1];
    }
    Arrays.fill(costs, 0, at(0), (short) 0);
  }

  /** Hides whatever is stored before a pixel from its label 0, which looks one label down. */
  void fenceOff(int pixel) {
    costs[at(pixel) - 1] = Kernels.FENCE;
  }

  public int at(int pixel) {
    return (pixel + 2) * labels;
  }

  int least(int pixel) {
    return least[pixel + 1];
  }

  void setLeast(int pixel, int value) {
    least[pixel + 1] = (short) value;
  }
}
