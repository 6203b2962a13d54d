package org.ringside.server.depth.matching;

import org.ringside.model.geometry.Size;
import org.ringside.server.depth.pixels.Region;

/**
 * The strips of a camera and a neighbour, in which a label is a shift by one column. Only what a
 * match needs is resampled. Its buffers serve pair after pair.
 */
public final class StripPair {
  /** Fills at least a span of a strip's row. */
  public interface Sampler {
    void fill(Strip strip, int row, int from, int to);
  }

  private final Side own = new Side();
  private final Side other = new Side();

  public Strip own() {
    return own.strip;
  }

  /**
   * Resamples both strips, and takes their census.
   *
   * @param wanted by the time that the steps run: the samples of the own strip that will be
   *     matched, clear of its edges by the census window and the stored labels
   * @param stretch how many columns apart the census window's samples lie
   */
  public void prepare(
      Steps steps,
      Size size,
      Region wanted,
      int labels,
      int stretch,
      Sampler ofOwn,
      Sampler ofOther) {
    own.prepare(steps, size, wanted, 0, stretch, ofOwn);
    other.prepare(steps, size, wanted, labels, stretch, ofOther);
  }

  /** As {@link Kernels#costs}. */
  public void costs(int[] samples, int at, int from, int to, Paths row) {
    Kernels.FASTEST.costs(own.strip, other.strip, samples, at, from, to, row);
  }

  private static final class Side {
    private Strip strip = new Strip(0);

    /** What needs its census, and what needs its colour for that. */
    private final Region compared = new Region(new Size(1, 1));

    private final Region sampled = new Region(new Size(1, 1));

    void prepare(Steps steps, Size size, Region wanted, int beyond, int stretch, Sampler sampler) {
      int[] offsets = Strip.censusOffsets(size.width(), stretch);
      steps.add(() -> cover(size, wanted, beyond, stretch));
      Region.Span fill = (row, from, to) -> sampler.fill(strip, row, from, to);
      steps.forEachRow(size.height(), row -> sampled.forEachSpan(row, fill));
      steps.add(
          () ->
              compared.forEachSpan(
                  (row, from, to) -> {
                    int count = (to - from + Kernels.LABEL_MULTIPLE - 1) & -Kernels.LABEL_MULTIPLE;
                    Kernels.FASTEST.census(strip, row * size.width() + from, count, offsets);
                  }));
    }

    private void cover(Size size, Region wanted, int beyond, int stretch) {
      int samples = size.area() + Kernels.LABEL_MULTIPLE;
      if (strip.y.length < samples) {
        strip = new Strip(samples);
      }
      compared.reset(size);
      sampled.reset(size);
      wanted.forEachSpan((row, from, to) -> compared.addSpan(row, from, to + beyond));
      int reach = Strip.WINDOW_RADIUS * stretch;
      compared.forEachSpan(
          (row, from, to) -> {
            for (int near = row - Strip.WINDOW_RADIUS; near <= row + Strip.WINDOW_RADIUS; near++) {
              sampled.addSpan(near, from - reach, to + reach);
            }
          });
    }
  }
}
