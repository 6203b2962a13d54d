package org.ringside.server.display;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key row cut into runs of one disparity, so that shifting it is a few copies. */
final class RunRow {
  /** A run keeps within this of its first disparity, and within a 16th of it: blur hides more. */
  private static final int TOLERANCE = KeyRow.PIXEL / 6;

  /** In place of a disparity, beyond the ends of what is painted. */
  private static final int NOTHING = Integer.MIN_VALUE;

  /** Beyond this disparity, shifts vary enough in their fractions to need no dither. */
  private static final int DITHERED = 2 * KeyRow.PIXEL;

  private static final int FRACTION_BITS = 16;
  private static final int ONE = 1 << FRACTION_BITS;

  final KeyRow key;
  private final int[] starts;
  private final int[] disparities;
  private final int[] shifts;
  private final Gaps gaps = new Gaps();
  private int count;

  RunRow(Sweep sweep) {
    key = new KeyRow(sweep);
    starts = new int[key.samples.length + 1];
    disparities = new int[key.samples.length];
    shifts = new int[key.samples.length];
  }

  void load(KeyView view, int y) {
    key.load(view, y);
    count = 0;
    for (int start = key.left; start < key.right; count++) {
      int first = key.disparities[start];
      int end =
          RowKernels.endOfRun(
              key.disparities, start, key.right, TOLERANCE + (Math.abs(first) >> 4));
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
    for (int run = 0; run < count; run++) {
      int disparity = disparities[run];
      long moved = disparity * steps + (Math.abs(disparity) < DITHERED ? rounding : ONE / 2);
      shifts[run] = (int) (moved >> FRACTION_BITS) - key.marginPx;
    }
    gaps.aim(other == this || ofDepth ? null : other.key, place);
    if (!(steps >= 0 ? paintRightward(source, out) : paintLeftward(source, out))) {
      Arrays.fill(out, source[key.left]);
    }
  }

  /** Says whether anything fell into the row. */
  private boolean paintRightward(int[] source, int[] out) {
    int reached = 0;
    int behind = NOTHING;
    for (int run = 0; run < count; run++) {
      int from = Math.max(starts[run] + shifts[run], 0);
      int to = Math.min(starts[run + 1] + shifts[run], out.length);
      from -= from == reached + 1 && run > 0 ? 1 : 0; // A crack in one surface.
      if (from < to) {
        System.arraycopy(source, from - shifts[run], out, from, to - from);
        if (from > reached) {
          gaps.fill(reached, from, behind, disparities[run], out);
        }
        behind = to > reached ? disparities[run] : behind;
        reached = Math.max(reached, to);
      }
    }
    gaps.fill(reached, out.length, behind, NOTHING, out);
    return behind != NOTHING;
  }

  private boolean paintLeftward(int[] source, int[] out) {
    int reached = out.length;
    int behind = NOTHING;
    for (int run = count - 1; run >= 0; run--) {
      int from = Math.max(starts[run] + shifts[run], 0);
      int to = Math.min(starts[run + 1] + shifts[run], out.length);
      to += to == reached - 1 && run < count - 1 ? 1 : 0;
      if (from < to) {
        System.arraycopy(source, from - shifts[run], out, from, to - from);
        if (to < reached) {
          gaps.fill(to, reached, disparities[run], behind, out);
        }
        behind = from < reached ? disparities[run] : behind;
        reached = Math.min(reached, from);
      }
    }
    gaps.fill(0, reached, NOTHING, behind, out);
    return behind != NOTHING;
  }

  /**
   * Fills what opens between runs with the farther of them, as another key row sees it if it does.
   */
  private static final class Gaps {
    private @Nullable KeyRow other;
    private float pxPerUnit;

    void aim(@Nullable KeyRow beyond, double place) {
      other = beyond;
      pxPerUnit = beyond == null ? 0 : (float) (place - beyond.place) / KeyRow.PIXEL;
    }

    void fill(int from, int to, int leftDisparity, int rightDisparity, int[] out) {
      int behind = Math.max(leftDisparity, rightDisparity);
      if (from >= to || behind == NOTHING) {
        return;
      }
      int edge = out[behind == leftDisparity ? from - 1 : to];
      KeyRow beyond = other;
      if (beyond == null) {
        Arrays.fill(out, from, to, edge);
        return;
      }
      int shift = beyond.marginPx - Math.round(behind * pxPerUnit);
      for (int x = from, column = from + shift; x < to; x++, column++) {
        boolean isSeen =
            column >= beyond.left
                && column < beyond.right
                && beyond.disparities[column] > behind - KeyRow.PIXEL;
        out[x] = isSeen ? beyond.samples[column] : edge;
      }
    }
  }
}
