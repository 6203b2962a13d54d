package org.ringside.server.coding;

/**
 * Holds one view's colour and depth under a ceiling in each group, from the bytes really sent. Its
 * answer is a penalty: by how many steps to coarsen the quantisers of the target quality.
 */
final class RateControl {
  /** Enough to take any quantiser to the coarsest. */
  private static final int MAX_PENALTY = CodingSettings.MAX_QP;

  /** The most that the anchors may take of a group that has other pictures too. */
  private static final double ANCHOR_SHARE = 0.6;

  /** A picture that repeats the one before, with its framing. */
  private static final int REPEAT_BYTES = 24;

  /** Pictures vary, so the plan leaves room for this many more of them. */
  private static final double SPARE_PICTURES = 1.5;

  private final double groupBytes;
  private final int groupLength;
  private final int[] anchorPenaltyByKind = new int[2];
  private double bytesLeft;
  private int picturesLeft;
  private int penalty;

  /** What recent P pictures would have taken with no penalty. */
  private double unpenalisedBytes;

  RateControl(CodingSettings settings, double fps) {
    groupLength = settings.groupLength();
    long ceiling = settings.ceilingBitsPerSecond();
    groupBytes = ceiling == 0 ? Double.POSITIVE_INFINITY : ceiling / 8.0 * groupLength / fps;
  }

  /** What takes it back to this point between two groups. */
  Runnable bookmark() {
    int[] anchorPenalties = anchorPenaltyByKind.clone();
    double left = bytesLeft;
    int penaltyThen = penalty;
    double unpenalised = unpenalisedBytes;
    return () -> {
      System.arraycopy(anchorPenalties, 0, anchorPenaltyByKind, 0, anchorPenalties.length);
      bytesLeft = left;
      penalty = penaltyThen;
      unpenalisedBytes = unpenalised;
    };
  }

  /** Starts a group, which inherits a debt but no savings, and returns its anchors' penalty. */
  int startGroup(boolean plateGroup) {
    bytesLeft = groupBytes + Math.min(bytesLeft, 0);
    picturesLeft = groupLength;
    return Math.max(anchorPenaltyByKind[plateGroup ? 1 : 0], penalty);
  }

  /** The penalty to code the anchors again with, or the same one if they may be sent. */
  int judgeAnchors(boolean plateGroup, int tried, int bytes) {
    double allowed = Math.max(bytesLeft, 1) * (groupLength == 1 ? 1 : ANCHOR_SHARE);
    double steps = stepsToShrink(bytes / allowed);
    int fitting = (int) Math.max(0, Math.min(MAX_PENALTY, tried + Math.ceil(steps) + 1));
    anchorPenaltyByKind[plateGroup ? 1 : 0] = fitting;
    if (steps > 0 && tried < MAX_PENALTY) {
      return fitting;
    }
    if (unpenalisedBytes == 0) {
      penalty = tried / 2;
    }
    spend(bytes);
    return tried;
  }

  /** The next P pictures' penalty. It falls slowly, as each step back refreshes the background. */
  int nextPenalty() {
    if (unpenalisedBytes > 0) {
      double allowed = Math.max(bytesLeft, 1) / (picturesLeft + SPARE_PICTURES);
      double wanted = Math.ceil(stepsToShrink(unpenalisedBytes / allowed));
      penalty = (int) Math.max(Math.max(0, penalty - 1), Math.min(MAX_PENALTY, wanted));
    }
    return penalty;
  }

  /** Whether the group has only enough left to repeat the previous picture. */
  boolean mustRepeat() {
    double expected = unpenalisedBytes / Math.pow(2, penalty / 6.0);
    return bytesLeft < picturesLeft * REPEAT_BYTES + SPARE_PICTURES * expected;
  }

  void spendOnPictures(int bytes) {
    double unpenalised = bytes * Math.pow(2, penalty / 6.0);
    unpenalisedBytes =
        unpenalisedBytes == 0 ? unpenalised : 0.6 * unpenalisedBytes + 0.4 * unpenalised;
    spend(bytes);
  }

  void spend(int bytes) {
    bytesLeft -= bytes;
    picturesLeft--;
  }

  /** Six steps of the quantiser halve the bytes. */
  private static double stepsToShrink(double ratio) {
    return 6 * Math.log(ratio) / Math.log(2);
  }
}
