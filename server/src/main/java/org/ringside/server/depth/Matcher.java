package org.ringside.server.depth;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Semi-global matching of a camera against its neighbours. Paths run along the rows first, and then
 * along the columns over what the rows found, so every pixel hears from the whole picture and a
 * bare surface takes its depth from all of its outline. Its buffers serve view after view.
 */
final class Matcher {
  static final short[] NO_EXPECTATIONS = {};

  private static final Kernels KERNELS = Kernels.FASTEST;

  /** What a path pays for a step of one label. */
  private static final int STEP = 24;

  /** What it pays for a larger jump: much within one colour, and little across a colour edge. */
  private static final int PLAIN_JUMP = 450;

  private static final int EDGE_JUMP = 2 * STEP;
  private static final double EDGE_SCALE = 35;
  private static final int EDGE_LIMIT = 255;
  private static final int[] JUMPS =
      IntStream.rangeClosed(0, EDGE_LIMIT)
          .map(edge -> EDGE_JUMP + (int) ((PLAIN_JUMP - EDGE_JUMP) * Math.exp(-edge / EDGE_SCALE)))
          .toArray();

  private final List<PairCosts> pairs = List.of(new PairCosts(), new PairCosts());
  private final Paths row = new Paths();
  private final Paths rightwards = new Paths();
  private final Paths leftwards = new Paths();
  private final Paths downwards = new Paths();
  private final Paths[] upwards = {new Paths(), new Paths()};

  /**
   * Finds the inverse depth of {@code region}, and leaves the rest of {@code found} alone.
   *
   * @param expected for each pixel, a label to favour, or a negative number; may be empty
   * @param favour how much less that label costs
   */
  void match(
      Steps steps,
      StereoView view,
      IntFunction<PackedPicture> pictures,
      Region region,
      short[] expected,
      int favour,
      float[] found) {
    PackedPicture own = pictures.apply(view.index());
    Job job = new Job(view, own.pixels, region, expected, favour, found);
    for (int i = 0; i < view.pairs().size(); i++) {
      pairs
          .get(i)
          .prepare(
              steps,
              view,
              view.pairs().get(i),
              own,
              pictures.apply(view.pairs().get(i).neighbour),
              region);
    }
    steps.add(
        () -> {
          int labels = view.sweep().stored();
          for (Paths paths : List.of(row, rightwards, leftwards, upwards[0], upwards[1])) {
            paths.reset(view.width(), labels);
          }
          downwards.reset(view.camera().size().area(), labels);
        });
    steps.forEachRow(view.height(), y -> region.forEachSpan(y, job::descend));
    steps.forEachRow(view.height(), y -> region.forEachSpan(view.height() - 1 - y, job::ascend));
  }

  private final class Job {
    private final StereoView view;
    private final long[] colours;
    private final Region region;
    private final short[] expected;
    private final int favour;
    private final float[] found;
    private final int width;
    private final int rowStep;
    private final float[] inverseDepths;

    Job(
        StereoView view,
        long[] colours,
        Region region,
        short[] expected,
        int favour,
        float[] found) {
      this.view = view;
      this.colours = colours;
      this.region = region;
      this.expected = expected;
      this.favour = favour;
      this.found = found;
      width = view.width();
      rowStep = region.rowStep();
      inverseDepths = new float[view.sweep().used() + 1];
      for (int label = 0; label < inverseDepths.length; label++) {
        inverseDepths[label] = (float) view.sweep().inverseDepth(label);
      }
    }

    void descend(int y, int from, int to) {
      computeCosts(y, from, to);
      smoothAlongRow(y, from, to);
      downwards.fenceOff(y * width + from);
      for (int x = from; x < to; x++) {
        int pixel = y * width + x;
        int above = pixelAbove(x, y);
        int least =
            KERNELS.extend(
                downwards,
                above,
                row.costs,
                row.at(x),
                downwards.costs,
                downwards.at(pixel),
                STEP,
                JUMPS[edge(pixel, above)]);
        downwards.setLeast(pixel, least);
      }
    }

    private void computeCosts(int y, int from, int to) {
      pairs.get(0).compute(y, from, to, row);
      if (view.pairs().size() > 1) {
        pairs.get(1).compute(y, from, to, leftwards);
        KERNELS.fuse(row.costs, leftwards.costs, row.at(from), row.at(to));
      }
      for (int x = from; x < to; x++) {
        Arrays.fill(row.costs, row.at(x) + view.sweep().used(), row.at(x + 1), Kernels.FENCE);
        if (expected.length > 0 && expected[y * width + x] >= 0) {
          favour(row.at(x) + expected[y * width + x]);
        }
      }
    }

    /** The labels on either side gain too, since the expected depth is seldom exactly a label's. */
    private void favour(int at) {
      int aside = favour * 3 / 4;
      row.costs[at - 1] = (short) (row.costs[at - 1] - aside);
      row.costs[at] = (short) (row.costs[at] - favour);
      row.costs[at + 1] = (short) (row.costs[at + 1] - aside);
    }

    /** Both directions in one loop, so that each fills the other's wait for its last result. */
    private void smoothAlongRow(int y, int from, int to) {
      for (int x = from; x < to; x++) {
        int mirrored = to - 1 - (x - from);
        extendAlongRow(rightwards, y, x, x == from ? Paths.START : x - 1);
        extendAlongRow(leftwards, y, mirrored, x == from ? Paths.START : mirrored + 1);
      }
      KERNELS.gather(row.costs, rightwards.costs, leftwards.costs, row.at(from), row.at(to));
    }

    private void extendAlongRow(Paths paths, int y, int x, int previous) {
      int jump = JUMPS[edge(y * width + x, y * width + previous)];
      paths.fenceOff(x);
      paths.setLeast(
          x,
          KERNELS.extend(
              paths, previous, row.costs, row.at(x), paths.costs, paths.at(x), STEP, jump));
    }

    /** Only the downward paths were kept; taking their last step back recovers the rows' costs. */
    void ascend(int y, int from, int to) {
      Paths lower = upwards[(y / rowStep + 1) & 1];
      Paths current = upwards[(y / rowStep) & 1];
      current.fenceOff(from);
      for (int x = from; x < to; x++) {
        int pixel = y * width + x;
        int below = region.contains(x, y + rowStep) ? x : Paths.START;
        int jumpBelow = JUMPS[below < 0 ? 0 : edge(pixel, pixel + rowStep * width)];
        int least =
            KERNELS.extend(
                lower,
                below,
                downwards.costs,
                downwards.at(pixel),
                row.costs,
                row.at(x),
                STEP,
                jumpBelow);
        row.setLeast(x, least);
        int above = pixelAbove(x, y);
        current.setLeast(
            x,
            KERNELS.retract(
                downwards,
                above,
                row.costs,
                row.at(x),
                current.costs,
                current.at(x),
                STEP,
                JUMPS[edge(pixel, above)]));
      }
      for (int x = from; x < to; x++) {
        found[y * width + x] = cheapestDepth(x);
      }
    }

    private float cheapestDepth(int x) {
      int least = row.least(x);
      int label = KERNELS.find(row.costs, row.at(x), row.labels, least);
      if (label == 0 || label == view.sweep().used() - 1) {
        return inverseDepths[label];
      }
      int before = row.costs[row.at(x) + label - 1] - least;
      int after = row.costs[row.at(x) + label + 1] - least;
      float fraction = 0.5f * (before - after) / Math.max(before, after);
      return inverseDepths[label] + fraction * (inverseDepths[label + 1] - inverseDepths[label]);
    }

    private int pixelAbove(int x, int y) {
      return region.contains(x, y - rowStep) ? (y - rowStep) * width + x : Paths.START;
    }

    private int edge(int pixel, int other) {
      return other < 0
          ? 0
          : Math.min(EDGE_LIMIT, PackedPicture.distance(colours[pixel], colours[other]));
    }
  }
}
