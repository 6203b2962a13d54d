package org.ringside.server.depth.pinhole;

import org.ringside.model.geometry.Size;
import org.ringside.server.depth.geometry.Mesh;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.StripPair;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/** The matching costs of a camera against one neighbour. Its buffers serve pair after pair. */
final class PairCosts {
  private static final int MAX_STRETCH = 4;

  private final StripPair strips = new StripPair();

  /** The pixels to be matched, where they are in the own strip, and where each one is. */
  private final Region wanted = new Region(new Size(1, 1));

  private int[] samples = new int[0];
  private int width;
  private int[] xs = new int[0];
  private int[] ys = new int[0];

  /** Resamples as much of both pictures as matching {@code region} needs. */
  void prepare(
      Steps steps,
      PinholeView view,
      EpipolarPair pair,
      PackedPicture picture,
      PackedPicture neighbour,
      Region region) {
    int stride = pair.stripSize.width();
    steps.add(() -> locate(pair, region));
    strips.prepare(
        steps,
        pair.stripSize,
        wanted,
        view.sweep().used(),
        (int) Math.max(1, Math.min(MAX_STRETCH, Math.round(pair.columnsPerPx))),
        (strip, row, from, to) -> strip.resample(picture, pair.stripToOwn, stride, row, from, to),
        (strip, row, from, to) ->
            strip.resample(neighbour, pair.stripToNeighbour, stride, row, from, to));
  }

  private void locate(EpipolarPair pair, Region region) {
    width = region.size().width();
    if (xs.length < width + Mesh.CELL) {
      xs = Mesh.rowBuffer(width);
      ys = Mesh.rowBuffer(width);
    }
    if (samples.length < region.size().area()) {
      samples = new int[region.size().area()];
    }
    wanted.reset(pair.stripSize);
    region.forEachSpan((y, from, to) -> locate(pair, y, from, to));
  }

  /** Pixels that follow each other on a row of the strip are wanted with all between them. */
  private void locate(EpipolarPair pair, int y, int from, int to) {
    pair.pixelToStrip.mapRow(y, from, to, xs, ys);
    int stride = pair.stripSize.width();
    for (int x = from; x < to; ) {
      int row = Mesh.rounded(ys[x]);
      int first = stride;
      int last = 0;
      for (; x < to && Mesh.rounded(ys[x]) == row; x++) {
        int column = Mesh.rounded(xs[x]);
        samples[y * width + x] = row * stride + column;
        first = Math.min(first, column);
        last = Math.max(last, column);
      }
      wanted.addSpan(row, first, last + 1);
    }
  }

  /** Stores the costs of a span of row y in {@code row}, each pixel at its x. */
  void compute(int y, int from, int to, Paths row) {
    strips.costs(samples, y * width, from, to, row);
  }
}
