package org.ringside.server.depth.pinhole;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.server.depth.geometry.Mesh;
import org.ringside.server.depth.matching.Kernels;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.Strip;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** The matching costs of a camera against one neighbour. Its buffers serve pair after pair. */
final class PairCosts {
  private static final int WINDOW_RADIUS = 2;
  private static final int MAX_STRETCH = 4;

  private Strip own = new Strip(0);
  private Strip other = new Strip(0);
  private int width;

  /** For each pixel to be matched, where it is in the strips. */
  private int[] samples = new int[0];

  private int[] xs = new int[0];
  private int[] ys = new int[0];

  /** The columns of each strip row that hold pixels to be matched. */
  private int[] firstColumn = new int[0];

  private int[] endColumn = new int[0];

  /** Resamples as much of both pictures as matching {@code region} needs. */
  void prepare(
      Steps steps,
      PinholeView view,
      EpipolarPair pair,
      PackedPicture picture,
      PackedPicture neighbour,
      Region region) {
    Size size = pair.stripSize;
    int stretch = (int) Math.max(1, Math.min(MAX_STRETCH, Math.round(pair.columnsPerPx)));
    int[] offsets = Strip.censusOffsets(size.width(), stretch);
    int reach = WINDOW_RADIUS * stretch;
    int labels = view.sweep().used();
    steps.add(() -> findColumns(pair, region));
    steps.forEachRow(
        size.height(),
        row -> {
          int from = size.width();
          int to = 0;
          for (int near = Math.max(0, row - WINDOW_RADIUS);
              near <= Math.min(size.height() - 1, row + WINDOW_RADIUS);
              near++) {
            from = Math.min(from, firstColumn[near] - reach);
            to = Math.max(to, endColumn[near] + reach);
          }
          if (from < to) {
            own.resample(picture, pair.stripToOwn, size.width(), row, from, to);
            other.resample(neighbour, pair.stripToNeighbour, size.width(), row, from, to + labels);
          }
        });
    steps.add(
        () -> {
          for (int row = 0; row < size.height(); row++) {
            int count = endColumn[row] - firstColumn[row];
            if (count > 0) {
              Kernels.FASTEST.census(own, row * size.width() + firstColumn[row], count, offsets);
              Kernels.FASTEST.census(
                  other, row * size.width() + firstColumn[row], count + labels, offsets);
            }
          }
        });
  }

  private void findColumns(EpipolarPair pair, Region region) {
    Size size = pair.stripSize;
    if (own.y.length < size.area()) {
      own = new Strip(size.area());
      other = new Strip(size.area());
    }
    int longestSide = Math.max(Math.max(size.width(), size.height()), region.size.width());
    if (xs.length < longestSide) {
      xs = new int[longestSide];
      ys = new int[longestSide];
      firstColumn = new int[longestSide];
      endColumn = new int[longestSide];
    }
    width = region.size.width();
    if (samples.length < region.size.area()) {
      samples = new int[region.size.area()];
    }
    Arrays.fill(firstColumn, Short.MAX_VALUE);
    Arrays.fill(endColumn, Short.MIN_VALUE);
    region.forEachSpan(
        (y, from, to) -> {
          pair.pixelToStrip.mapRow(y, from, to, xs, ys);
          for (int x = from; x < to; x++) {
            int row = Mesh.rounded(ys[x]);
            int column = Mesh.rounded(xs[x]);
            samples[y * width + x] = row * size.width() + column;
            if (column < firstColumn[row]) {
              firstColumn[row] = column;
            }
            if (column >= endColumn[row]) {
              endColumn[row] = column + 1;
            }
          }
        });
  }

  /** Stores the costs of a span of row y in {@code row}, each pixel at its x. */
  void compute(int y, int from, int to, Paths row) {
    Kernels.FASTEST.costs(own, other, samples, y * width, from, to, row);
  }
}
