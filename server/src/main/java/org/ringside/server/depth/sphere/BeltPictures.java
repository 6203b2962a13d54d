package org.ringside.server.depth.sphere;

import org.ringside.model.geometry.Size;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.Strip;
import org.ringside.server.depth.matching.StripPair;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/**
 * Both pictures of a pair on its belt, with their census, and the own picture's structure tensor.
 * Its buffers serve pair after pair.
 */
final class BeltPictures {
  private static final int MARGIN = Belt.MARGIN;

  final StripPair strips = new StripPair();

  /**
   * The root of the tensor's component along the rows, between each pixel of the belt and the one
   * before it, in a packed picture's units; and likewise along the columns.
   */
  byte[] alongRows = new byte[0];

  byte[] alongColumns = new byte[0];

  /** The pixels to be matched, where they are in the strips. */
  private final Region wanted = new Region(new Size(1, 1));

  /** Resamples as much as matching {@code region}, of the belt, needs. */
  void prepare(
      Steps steps, Belt belt, PackedPicture picture, PackedPicture neighbour, Region region) {
    Size size = new Size(belt.stride, belt.size.height() + 2 * MARGIN);
    steps.add(() -> locate(size, region));
    strips.prepare(
        steps,
        size,
        wanted,
        belt.labels,
        1,
        (strip, row, from, to) ->
            resample(picture, belt.inOwn, strip, row * belt.stride + from, row * belt.stride + to),
        (strip, row, from, to) ->
            resample(
                neighbour,
                belt.inNeighbour,
                strip,
                row * belt.stride + from,
                row * belt.stride + to));
    Region.Span measure = (y, from, to) -> measure(belt, y, from, to);
    steps.forEachRow(belt.size.height(), y -> region.forEachSpan(y, measure));
  }

  private void locate(Size size, Region region) {
    if (alongRows.length < size.area()) {
      alongRows = new byte[size.area()];
      alongColumns = new byte[size.area()];
    }
    wanted.reset(size);
    region.forEachSpan((y, from, to) -> wanted.addSpan(y + MARGIN, from + MARGIN, to + MARGIN));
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
    Strip own = strips.own();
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
