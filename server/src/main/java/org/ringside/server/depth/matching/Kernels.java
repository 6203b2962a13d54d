package org.ringside.server.depth.matching;

import org.ringside.server.depth.pixels.PackedPicture;

/**
 * The matcher's inner loops. {@link ScalarKernels} defines their results, and {@link VectorKernels}
 * gives the same faster. Costs are stored label by label for each pixel, and every count of labels
 * is a multiple of {@link #LABEL_MULTIPLE}.
 */
public interface Kernels {
  /** Labels come in multiples of the widest vector, so results are the same on every machine. */
  int LABEL_MULTIPLE = 32;

  Kernels FASTEST = VectorKernels.suitThisMachine() ? new VectorKernels() : new ScalarKernels();

  /** How far a sample must differ from the centre to count as brighter or darker. */
  short CENSUS_DEAD_ZONE = PackedPicture.LEVEL / 2;

  /** A sample that differs this much may be of another surface, and would fatten the nearer. */
  short CENSUS_ALIKE = 30 * PackedPicture.LEVEL;

  short CENSUS_WEIGHT = 5;
  short COLOUR_LIMIT = 20 * PackedPicture.LEVEL;

  /** What a depth costs at which the neighbour cannot see the pixel: as much as a mismatch. */
  short UNSEEN_COST = 120;

  /** The most by which the worse neighbour, perhaps occluded, can spoil the better one's match. */
  short OCCLUSION_LIMIT = 32;

  /** What a path pays for a step of one label. */
  short STEP = 24;

  /** How much of what the row's paths found is passed on to the columns'. */
  short ROW_SHARE_EIGHTHS = 3;

  /** The cost of an unused label: too high to win or to spread, and too low to overflow. */
  short FENCE = 8000;

  /**
   * Fills the census planes at {@code count} samples, a multiple of {@link #LABEL_MULTIPLE}, from
   * the luma at 16 offsets around each.
   */
  void census(Strip strip, int at, int count, int[] offsets);

  /**
   * For each x of a span, the costs of matching the sample {@code samples[at + x]} of {@code own}
   * with those from there on in {@code other}. Unused labels cost {@link #FENCE}.
   */
  void costs(Strip own, Strip other, int[] samples, int at, int from, int to, Paths row);

  /** Merges a second neighbour's costs into {@code costs}, trusting the better of the two. */
  void fuse(short[] costs, short[] second, int from, int to);

  /**
   * Runs a semi-global path each way along a span of {@code row}. At every pixel, each label costs
   * its own, plus the cheapest way to reach it from the previous pixel. The last label, a fence,
   * may get any cost from {@link #FENCE} up.
   *
   * @param jumps at x, what more than a step costs between x − 1 and x; where 0, a path starts anew
   */
  void traverse(Paths row, short[] jumps, Paths rightwards, Paths leftwards, int from, int to);

  /** Adds to {@code costs} a share of what two paths have each added to them. */
  void gather(short[] costs, short[] first, short[] second, int from, int to);

  /**
   * Takes one step on each of {@code count} paths that lie side by side, and begin at the given
   * pixels of each buffer.
   *
   * @param sign 1, or −1 to take away from {@code costs} what the step would add
   */
  void extend(
      Paths previous,
      int previousAt,
      short[] jumps,
      int jumpsAt,
      Paths costs,
      int costsAt,
      Paths out,
      int outAt,
      int count,
      int sign);

  /** For each x of a span, the first label that costs the least. */
  void find(Paths row, int from, int to, int[] labels);
}
