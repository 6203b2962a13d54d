package org.ringside.server.depth.sphere;

import java.util.Arrays;
import org.ringside.server.depth.matching.Kernels;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.Strip;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/**
 * Both pictures of a pair on its belt, with their census, and the own picture's structure tensor.
 * Its buffers serve pair after pair.
 */
final class BeltPictures {
  private static final int MARGIN = Belt.MARGIN;

  Strip own = new Strip(0);
  Strip other = new Strip(0);

  /**
   * The root of the tensor's component along the rows, between each pixel of the belt and the one
   * before it, in a packed picture's units; and likewise along the columns.
   */
  byte[] alongRows = new byte[0];

  byte[] alongColumns = new byte[0];

  /** The columns of each row that hold pixels to be matched. */
  private int[] firstColumn = new int[0];

  private int[] endColumn = new int[0];

  /** Resamples as much as matching {@code region}, of the belt, needs. */
  void prepare(
      Steps steps, Belt belt, PackedPicture picture, PackedPicture neighbour, Region region) {
    int rows = belt.size.height();
    int[] offsets = Strip.censusOffsets(belt.stride, 1);
    steps.add(() -> findColumns(belt, region));
    steps.forEachRow(rows + 2 * MARGIN, row -> resample(belt, picture, neighbour, row - MARGIN));
    steps.forEachRow(
        rows,
        y -> {
          int count = endColumn[y] - firstColumn[y];
          if (count > 0) {
            int at = belt.sample(firstColumn[y], y);
            Kernels.FASTEST.census(own, at, count, offsets);
            Kernels.FASTEST.census(other, at, count + belt.labels, offsets);
            region.forEachSpan(y, (row, from, to) -> measure(belt, row, from, to));
          }
        });
  }

  private void findColumns(Belt belt, Region region) {
    if (own.y.length < belt.inOwn.length) {
      own = new Strip(belt.inOwn.length);
      other = new Strip(belt.inOwn.length);
      alongRows = new byte[belt.inOwn.length];
      alongColumns = new byte[belt.inOwn.length];
    }
    firstColumn = new int[belt.size.height()];
    endColumn = new int[belt.size.height()];
    Arrays.fill(firstColumn, belt.size.width());
    region.forEachSpan(
        (y, from, to) -> {
          firstColumn[y] = Math.min(firstColumn[y], from);
          endColumn[y] = to;
        });
  }

  private void resample(Belt belt, PackedPicture picture, PackedPicture neighbour, int y) {
    int from = belt.size.width();
    int to = 0;
    for (int near = Math.max(0, y - MARGIN);
        near <= Math.min(endColumn.length - 1, y + MARGIN);
        near++) {
      from = Math.min(from, firstColumn[near]);
      to = Math.max(to, endColumn[near]);
    }
    if (from < to) {
      int first = belt.sample(from - MARGIN, y);
      int end = belt.sample(to + MARGIN, y);
      resample(picture, belt.inOwn, own, first, end);
      resample(neighbour, belt.inNeighbour, other, first, end + belt.labels);
    }
  }

  private static void resample(PackedPicture picture, int[] places, Strip strip, int from, int to) {
    for (int at = from; at < to; at++) {
      strip.set(at, Globe.sample(picture, places[at]));
    }
  }

  private void measure(Belt belt, int y, int from, int to) {
    int pixel = y * belt.size.width() + from;
    for (int at = belt.sample(from, y); at < belt.sample(to, y); at++, pixel++) {
      alongRows[pixel] = change(at, 1, belt.stride);
      alongColumns[pixel] = change(at, belt.stride, 1);
    }
  }

  /** The gradients are Sobel's, but between two pixels, so that an edge stays one pixel wide. */
  private byte change(int at, int along, int across) {
    int before = at - along;
    short[] y = own.y;
    int luma =
        (y[at - across]
                + 2 * y[at]
                + y[at + across]
                - y[before - across]
                - 2 * y[before]
                - y[before + across])
            >> 2;
    int blue = own.u[at] - own.u[before];
    int red = own.v[at] - own.v[before];
    return (byte) Math.min(255, (int) Math.sqrt(luma * luma + 2 * (blue * blue + red * red)));
  }
}
