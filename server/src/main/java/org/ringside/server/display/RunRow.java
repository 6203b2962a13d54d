package org.ringside.server.display;

import java.util.Arrays;

/** A key row cut into runs of one disparity, so that shifting it is a few copies. */
final class RunRow {
  /** A run keeps within this of its first disparity, and within a 32nd of it: blur hides more. */
  private static final int TOLERANCE = KeyRow.PIXEL / 12;

  /** A gap this narrow is a crack in one surface. */
  private static final int CRACK_PX = 1;

  /** Beyond this disparity, shifts vary enough in their fractions to need no dither. */
  private static final int DITHERED = 2 * KeyRow.PIXEL;

  private static final int FRACTION_BITS = 16;
  private static final int ONE = 1 << FRACTION_BITS;

  final KeyRow key;
  private final int[] starts;
  private final int[] disparities;
  private int count;

  RunRow(Sweep sweep) {
    key = new KeyRow(sweep);
    starts = new int[key.samples.length + 1];
    disparities = new int[key.samples.length];
  }

  void load(KeyView view, int y) {
    key.load(view, y);
    count = 0;
    for (int start = key.left; start < key.right; count++) {
      int first = key.disparities[start];
      int end =
          RowKernels.endOfRun(
              key.disparities, start, key.right, TOLERANCE + (Math.abs(first) >> 5));
      starts[count] = start;
      disparities[count] = key.disparities[(start + end) / 2];
      start = end;
    }
    starts[count] = key.right;
  }

  /**
   * Paints the row as a place sees it, far runs before the near ones that hide them.
   *
   * @param dither from 0 to 1; spread evenly over many calls, it makes their mean a linear
   *     interpolation
   * @param other a key row from beyond the place, which may see what this one does not; or this one
   * @param ofDepth whether to paint disparities in place of colour
   */
  void paint(double place, double dither, RunRow other, boolean ofDepth, int[] out) {
    int[] source = ofDepth ? key.disparities : key.samples;
    long steps = Math.round((place - key.place) * ONE / KeyRow.PIXEL);
    int rounding = (int) (dither * ONE);
    boolean rightward = steps >= 0;
    int reached = rightward ? 0 : out.length;
    int reachedBy = -1;
    for (int turn = 0; turn < count; turn++) {
      int run = rightward ? turn : count - 1 - turn;
      int disparity = disparities[run];
      int shift =
          (int)
                  ((disparity * steps + (Math.abs(disparity) < DITHERED ? rounding : ONE / 2))
                      >> FRACTION_BITS)
              - key.marginPx;
      int from = Math.max(starts[run] + shift, 0);
      int to = Math.min(starts[run + 1] + shift, out.length);
      if (from >= to) {
        continue;
      }
      System.arraycopy(source, from - shift, out, from, to - from);
      if (rightward ? from > reached : to < reached) {
        // A gap opens behind the nearer of its two sides.
        boolean isFarther = reachedBy < 0 || disparity > disparities[reachedBy];
        int left = rightward ? reached : to;
        int right = rightward ? from : reached;
        int behind = isFarther ? disparity : disparities[reachedBy];
        fill(
            left,
            right,
            out[isFarther == rightward ? right : left - 1],
            behind,
            place,
            other,
            ofDepth,
            out);
      }
      if (rightward ? to > reached : from < reached) {
        reached = rightward ? to : from;
        reachedBy = run;
      }
    }
    if (reachedBy < 0) {
      Arrays.fill(out, source[key.left]);
    } else if (rightward) {
      fill(
          reached,
          out.length,
          out[reached - 1],
          disparities[reachedBy],
          place,
          other,
          ofDepth,
          out);
    } else {
      fill(0, reached, out[reached], disparities[reachedBy], place, other, ofDepth, out);
    }
  }

  private void fill(
      int from,
      int to,
      int edge,
      int behind,
      double place,
      RunRow other,
      boolean ofDepth,
      int[] out) {
    boolean asksOther = to - from > CRACK_PX && !ofDepth && other != this;
    KeyRow beyond = other.key;
    int shift =
        asksOther
            ? key.marginPx - (int) Math.round(behind * (place - beyond.place) / KeyRow.PIXEL)
            : 0;
    for (int x = from; x < to; x++) {
      int column = x + shift;
      boolean isSeen =
          asksOther
              && column >= beyond.left
              && column < beyond.right
              && beyond.disparities[column] > behind - KeyRow.PIXEL;
      out[x] = isSeen ? beyond.samples[column] : edge;
    }
  }
}
