package org.ringside.server.depth.matching;

import java.util.Arrays;

/** The cost of every label at a number of pixels, with each pixel's least. */
public final class Paths {
  public short[] costs = new short[0];

  /** How many labels are stored for each pixel, and how many of them are used. */
  int labels;

  int used;

  /** By label: 0 if it is used, and otherwise {@link Kernels#FENCE}. */
  short[] fence = new short[0];

  private short[] least = new short[0];

  /** At least one label is unused, and fences a pixel off from the next. */
  public static int stored(int usedLabels) {
    return (usedLabels / Kernels.LABEL_MULTIPLE + 1) * Kernels.LABEL_MULTIPLE;
  }

  /** Makes room, with a spare pixel at each end. It may hold any costs that it held before. */
  void reset(int pixels, int usedLabels) {
    used = usedLabels;
    labels = stored(used);
    if (costs.length <= at(pixels + 1)) {
      costs = new short[at(pixels + 1) + 1];
    }
    if (least.length < pixels + 2) {
      least = new short[pixels + 2];
    }
    if (fence.length < labels) {
      fence = new short[labels];
    }
    Arrays.fill(fence, 0, used, (short) 0);
    Arrays.fill(fence, used, labels, Kernels.FENCE);
  }

  /** Hides whatever is stored before a pixel from its label 0, which looks one label down. */
  void fenceOff(int pixel) {
    costs[at(pixel) - 1] = Kernels.FENCE;
  }

  /** The labels on either side gain too, since the expected depth is seldom exactly a label's. */
  public void favour(int pixel, int label, int favour) {
    int at = at(pixel) + label;
    int aside = favour * 3 / 4;
    costs[at - 1] = (short) (costs[at - 1] - aside);
    costs[at] = (short) (costs[at] - favour);
    costs[at + 1] = (short) (costs[at + 1] - aside);
  }

  public int at(int pixel) {
    return (pixel + 2) * labels;
  }

  public short least(int pixel) {
    return least[pixel + 1];
  }

  void setLeast(int pixel, int value) {
    least[pixel + 1] = (short) value;
  }

  /** How far the true least lies beyond a pixel's cheapest label, from −0.5 to 0.5. */
  public float fraction(int pixel, int cheapest) {
    if (cheapest == 0 || cheapest >= used - 1) {
      return 0;
    }
    int at = at(pixel) + cheapest;
    int before = costs[at - 1] - costs[at];
    int after = costs[at + 1] - costs[at];
    return 0.5f * (before - after) / Math.max(before, after);
  }
}
