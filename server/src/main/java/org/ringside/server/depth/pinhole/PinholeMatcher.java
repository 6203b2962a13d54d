package org.ringside.server.depth.pinhole;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.server.depth.matching.Kernels;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.matching.SemiGlobal;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** Matches a pinhole camera against its neighbours. */
final class PinholeMatcher implements ViewMatcher<PinholeView> {

  /** What a path pays for a jump: much within one colour, and little across a colour edge. */
  private static final int PLAIN_JUMP = 450;

  private static final int EDGE_JUMP = 2 * SemiGlobal.STEP;
  private static final double EDGE_SCALE = 35;
  private static final int EDGE_LIMIT = 255;
  private static final int[] JUMPS =
      IntStream.rangeClosed(0, EDGE_LIMIT)
          .map(edge -> EDGE_JUMP + (int) ((PLAIN_JUMP - EDGE_JUMP) * Math.exp(-edge / EDGE_SCALE)))
          .toArray();

  private final List<PairCosts> pairs = List.of(new PairCosts(), new PairCosts());
  private final SemiGlobal aggregation = new SemiGlobal();

  @Override
  public void match(
      Steps steps,
      PinholeView view,
      IntFunction<PackedPicture> pictures,
      Region region,
      short[] expected,
      int favour,
      float[] found) {
    PackedPicture own = pictures.apply(view.index());
    Job job = new Job(view, own.pixels, expected, favour, found);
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
    aggregation.solve(steps, job, region, view.sweep().used());
  }

  private final class Job implements SemiGlobal.Problem {
    private final PinholeView view;
    private final long[] colours;
    private final short[] expected;
    private final int favour;
    private final float[] found;
    private final int width;
    private final float[] inverseDepths;

    Job(PinholeView view, long[] colours, short[] expected, int favour, float[] found) {
      this.view = view;
      this.colours = colours;
      this.expected = expected;
      this.favour = favour;
      this.found = found;
      width = view.width();
      inverseDepths = new float[view.sweep().used() + 1];
      for (int label = 0; label < inverseDepths.length; label++) {
        inverseDepths[label] = (float) view.sweep().inverseDepth(label);
      }
    }

    @Override
    public void costs(int y, int from, int to, Paths row, Paths spare) {
      pairs.get(0).compute(y, from, to, row);
      if (view.pairs().size() > 1) {
        pairs.get(1).compute(y, from, to, spare);
        Kernels.FASTEST.fuse(row.costs, spare.costs, row.at(from), row.at(to));
      }
      for (int x = from; x < to; x++) {
        Arrays.fill(row.costs, row.at(x) + view.sweep().used(), row.at(x + 1), Kernels.FENCE);
        if (expected.length > 0 && expected[y * width + x] >= 0) {
          SemiGlobal.favour(row, row.at(x) + expected[y * width + x], favour);
        }
      }
    }

    @Override
    public int jump(int pixel, int other) {
      return JUMPS[
          other < 0
              ? 0
              : Math.min(EDGE_LIMIT, PackedPicture.distance(colours[pixel], colours[other]))];
    }

    @Override
    public void take(int y, int x, int label, float fraction, int cost) {
      found[y * width + x] =
          inverseDepths[label] + fraction * (inverseDepths[label + 1] - inverseDepths[label]);
    }
  }
}
