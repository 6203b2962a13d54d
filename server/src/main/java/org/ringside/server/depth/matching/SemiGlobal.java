package org.ringside.server.depth.matching;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ringside.model.geometry.Size;
import org.ringside.server.depth.pixels.Region;

/**
 * Semi-global aggregation. Paths run along the rows first, and then along the columns over what the
 * rows found, so every pixel hears from the whole picture and a bare surface takes its depth from
 * all of its outline. Its buffers serve picture after picture.
 */
public final class SemiGlobal {
  private static final Kernels KERNELS = Kernels.FASTEST;

  /** What a path pays for a jump: much within one colour, and little across a colour edge. */
  private static final int PLAIN_JUMP = 450;

  private static final int EDGE_JUMP = 2 * Kernels.STEP;

  /** What is matched. Pixels are counted along the rows. */
  public interface Problem {
    /** Stores a span's costs in {@code row}, each pixel at its x; {@code spare} is for scratch. */
    void costs(int y, int from, int to, Paths row, Paths spare);

    /**
     * Stores from {@code at} on what a path pays for more than a step, between each of {@code
     * count} pixels and the one {@code back} before it.
     */
    void jumps(int pixel, int count, int back, short[] jumps, int at);

    /** Takes a span's final costs and cheapest labels, each pixel at its x. */
    void take(int y, int from, int to, Paths totals, int[] cheapest);
  }

  private final Paths row = new Paths();
  private final Paths rightwards = new Paths();
  private final Paths leftwards = new Paths();
  private final Paths downwards = new Paths();
  private final Paths[] upwards = {new Paths(), new Paths()};

  /** To each pixel, from the one before it and the one above it; 0 unless both are matched. */
  private short[] jumpsAcross = new short[0];

  private short[] jumpsDown = new short[0];
  private int[] cheapest = new int[0];

  /** The price of a jump by the strength of an edge, 0 to 255, given how plain it is, 1 to 0. */
  public static short[] jumpsByEdge(IntToDoubleFunction plainness) {
    short[] jumps = new short[256];
    for (int edge = 0; edge < jumps.length; edge++) {
      jumps[edge] = (short) (EDGE_JUMP + (PLAIN_JUMP - EDGE_JUMP) * plainness.applyAsDouble(edge));
    }
    return jumps;
  }

  public void solve(Steps steps, Problem problem, Region region, int labels) {
    Size size = region.size();
    Job job = new Job(problem, region);
    steps.add(() -> makeRoom(size, labels));
    steps.forEachRow(size.height(), job::descend);
    Region.Span ascend = job::ascend;
    steps.forEachRow(size.height(), y -> region.forEachSpan(size.height() - 1 - y, ascend));
  }

  private void makeRoom(Size size, int labels) {
    for (Paths paths : List.of(row, rightwards, leftwards, upwards[0], upwards[1])) {
      paths.reset(size.width(), labels);
    }
    // These look back at pixels that are still to be written, whose last label is always a fence.
    for (int x = 1; x < size.width(); x++) {
      leftwards.fenceOff(x);
    }
    downwards.reset(size.area(), labels);
    if (cheapest.length < size.width()) {
      cheapest = new int[size.width()];
      jumpsAcross = new short[size.width() + 1];
    }
    if (jumpsDown.length < size.area()) {
      jumpsDown = new short[size.area()];
    }
  }

  private final class Job {
    private final Problem problem;
    private final Region region;
    private final int width;
    private final int height;
    private final int rowStep;
    private final Region.Span priceJumps = this::priceJumpsDown;
    private final Region.Span cutPaths = this::cutPathsFrom;
    private final Region.Span descend = this::descend;

    Job(Problem problem, Region region) {
      this.problem = problem;
      this.region = region;
      width = region.size().width();
      height = region.size().height();
      rowStep = region.rowStep();
    }

    void descend(int y) {
      Arrays.fill(jumpsDown, y * width, (y + 1) * width, (short) 0);
      if (y >= rowStep) {
        region.forEachSpan(y, priceJumps);
        region.forEachGap(y - rowStep, cutPaths);
      }
      region.forEachSpan(y, descend);
    }

    private void priceJumpsDown(int y, int from, int to) {
      problem.jumps(y * width + from, to - from, rowStep * width, jumpsDown, y * width + from);
    }

    private void cutPathsFrom(int y, int from, int to) {
      int below = (y + rowStep) * width;
      Arrays.fill(jumpsDown, below + from, below + to, (short) 0);
    }

    private void descend(int y, int from, int to) {
      int pixel = y * width + from;
      problem.costs(y, from, to, row, leftwards);
      problem.jumps(pixel + 1, to - from - 1, 1, jumpsAcross, from + 1);
      jumpsAcross[from] = 0;
      jumpsAcross[to] = 0;
      rightwards.fenceOff(from);
      KERNELS.traverse(row, jumpsAcross, rightwards, leftwards, from, to);
      KERNELS.gather(row.costs, rightwards.costs, leftwards.costs, row.at(from), row.at(to));
      downwards.fenceOff(pixel);
      KERNELS.extend(
          downwards, above(y, from), jumpsDown, pixel, row, from, downwards, pixel, to - from, 1);
    }

    /** Only the downward paths were kept; taking their last step back recovers the rows' costs. */
    void ascend(int y, int from, int to) {
      Paths lower = upwards[(y / rowStep + 1) & 1];
      Paths current = upwards[(y / rowStep) & 1];
      int pixel = y * width + from;
      // Paths start at the top and the bottom alike, so the one row's jumps serve for the other.
      int below = y + rowStep < height ? pixel + rowStep * width : from;
      current.fenceOff(from);
      KERNELS.extend(lower, from, jumpsDown, below, downwards, pixel, row, from, to - from, 1);
      KERNELS.extend(
          downwards, above(y, from), jumpsDown, pixel, row, from, current, from, to - from, -1);
      KERNELS.find(row, from, to, cheapest);
      problem.take(y, from, to, row, cheapest);
    }

    /** Any pixel will do where paths start. */
    private int above(int y, int x) {
      return Math.max(0, y - rowStep) * width + x;
    }
  }
}
