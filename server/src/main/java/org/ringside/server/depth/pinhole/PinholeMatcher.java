package org.ringside.server.depth.pinhole;

import java.util.List;
import java.util.function.IntFunction;
import org.ringside.server.depth.matching.Kernels;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.matching.SemiGlobal;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** Matches a pinhole camera against its neighbours. */
final class PinholeMatcher implements ViewMatcher<PinholeView> {

  private static final double EDGE_SCALE = 35;
  private static final short[] JUMPS = SemiGlobal.jumpsByEdge(edge -> Math.exp(-edge / EDGE_SCALE));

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
      if (expected.length > 0) {
        favourExpected(y, from, to, row);
      }
    }

    private void favourExpected(int y, int from, int to, Paths row) {
      for (int x = from; x < to; x++) {
        int label = expected[y * width + x];
        if (label >= 0) {
          row.favour(x, label, favour);
        }
      }
    }

    @Override
    public void jumps(int pixel, int count, int back, short[] jumps, int at) {
      for (int i = 0; i < count; i++) {
        int edge = PackedPicture.distance(colours[pixel + i], colours[pixel + i - back]);
        jumps[at + i] = JUMPS[Math.min(JUMPS.length - 1, edge)];
      }
    }

    @Override
    public void take(int y, int from, int to, Paths totals, int[] cheapest) {
      for (int x = from; x < to; x++) {
        int label = cheapest[x];
        found[y * width + x] =
            inverseDepths[label]
                + totals.fraction(x, label) * (inverseDepths[label + 1] - inverseDepths[label]);
      }
    }
  }
}
