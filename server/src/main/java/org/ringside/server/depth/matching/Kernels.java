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

  /** How much of what the row's paths found is passed on to the columns'. */
  short ROW_SHARE_EIGHTHS = 3;

  /** The cost of an unused label: too high to win or to spread, and too low to overflow. */
  short FENCE = 8000;

  /** Fills the census planes at {@code count} samples, from the luma at 16 offsets around each. */
  void census(Strip strip, int at, int count, int[] offsets);

  /**
   * For each x of a span, the costs of matching the sample {@code samples[at + x]} of {@code own}
   * with those from there on in {@code other}.
   */
  void costs(Strip own, Strip other, int[] samples, int at, int from, int to, Paths row);

  /** Merges a second neighbour's costs into {@code costs}, trusting the better of the two. */
  void fuse(short[] costs, short[] second, int from, int to);

  /**
   * One step of a semi-global path: each label's cost, plus the cheapest way to reach it from the
   * previous pixel. Returns the least result.
   */
  int extend(
      Paths from,
      int fromPixel,
      short[] costs,
      int costsAt,
      short[] out,
      int outAt,
      int step,
      int jump);

  /** Takes away from {@code costs} what {@link #extend} would add. Returns the least result. */
  int retract(
      Paths from,
      int fromPixel,
      short[] costs,
      int costsAt,
      short[] out,
      int outAt,
      int step,
      int jump);

  /** Adds to {@code costs} a share of what two paths have each added to them. */
  void gather(short[] costs, short[] first, short[] second, int from, int to);

  /** The first label that costs {@code least}. */
  int find(short[] costs, int at, int labels, int least);
}
