package org.ringside.server.depth.matching;

import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.server.depth.pixels.Region;

/**
 * Semi-global aggregation. Paths run along the rows first, and then along the columns over what the
 * rows found, so every pixel hears from the whole picture and a bare surface takes its depth from
 * all of its outline. Its buffers serve picture after picture.
 */
public final class SemiGlobal {
  /** What a path pays for a step of one label. */
  public static final int STEP = 24;

  private static final Kernels KERNELS = Kernels.FASTEST;

  /** What is matched. Pixels are counted along the rows. */
  public interface Problem {
    /** Stores a span's costs in {@code row}, each pixel at its x; {@code spare} is for scratch. */
    void costs(int y, int from, int to, Paths row, Paths spare);

    /** What a path pays for more than a step between two pixels; the other may be negative. */
    int jump(int pixel, int other);

    /** Takes a pixel's cheapest label, how far the true least lies beyond it, and its cost. */
    void take(int y, int x, int label, float fraction, int cost);

    /** Called when all of a span has been taken. */
    default void finish(int y, int from, int to) {}
  }

  private final Paths row = new Paths();
  private final Paths rightwards = new Paths();
  private final Paths leftwards = new Paths();
  private final Paths downwards = new Paths();
  private final Paths[] upwards = {new Paths(), new Paths()};

  /** How many labels are stored for each pixel when so many are used. */
  public static int stored(int labels) {
    return (labels / Kernels.LABEL_MULTIPLE + 1) * Kernels.LABEL_MULTIPLE;
  }

  /** The labels on either side gain too, since the expected depth is seldom exactly a label's. */
  public static void favour(Paths row, int at, int favour) {
    int aside = favour * 3 / 4;
    row.costs[at - 1] = (short) (row.costs[at - 1] - aside);
    row.costs[at] = (short) (row.costs[at] - favour);
    row.costs[at + 1] = (short) (row.costs[at + 1] - aside);
  }

  public void solve(Steps steps, Problem problem, Region region, int labels) {
    Size size = region.size;
    Job job = new Job(problem, region, labels);
    steps.add(
        () -> {
          for (Paths paths : List.of(row, rightwards, leftwards, upwards[0], upwards[1])) {
            paths.reset(size.width(), stored(labels));
          }
          downwards.reset(size.area(), stored(labels));
        });
    steps.forEachRow(size.height(), y -> region.forEachSpan(y, job::descend));
    steps.forEachRow(size.height(), y -> region.forEachSpan(size.height() - 1 - y, job::ascend));
  }

  private final class Job {
    private final Problem problem;
    private final Region region;
    private final int labels;
    private final int width;
    private final int rowStep;

    Job(Problem problem, Region region, int labels) {
      this.problem = problem;
      this.region = region;
      this.labels = labels;
      width = region.size.width();
      rowStep = region.rowStep();
    }

    void descend(int y, int from, int to) {
      problem.costs(y, from, to, row, leftwards);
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
                problem.jump(pixel, above));
        downwards.setLeast(pixel, least);
      }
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
      int jump = problem.jump(y * width + x, y * width + previous);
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
        int jumpBelow = problem.jump(pixel, below < 0 ? Paths.START : pixel + rowStep * width);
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
                problem.jump(pixel, above)));
      }
      for (int x = from; x < to; x++) {
        takeCheapest(y, x);
      }
      problem.finish(y, from, to);
    }

    private void takeCheapest(int y, int x) {
      int least = row.least(x);
      int label = KERNELS.find(row.costs, row.at(x), row.labels, least);
      float fraction = 0;
      if (label > 0 && label < labels - 1) {
        int before = row.costs[row.at(x) + label - 1] - least;
        int after = row.costs[row.at(x) + label + 1] - least;
        fraction = 0.5f * (before - after) / Math.max(before, after);
      }
      problem.take(y, x, label, fraction, least);
    }

    private int pixelAbove(int x, int y) {
      return region.contains(x, y - rowStep) ? (y - rowStep) * width + x : Paths.START;
    }
  }
}
