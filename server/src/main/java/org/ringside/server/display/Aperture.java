package org.ringside.server.display;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The places at which a sweep is sampled, and what each adds to the views about it. Sample n serves
 * view n / {@link #perView} and the {@link #span} − 1 views before that.
 */
final class Aperture {
  /**
   * The Gaussian's width in views. It is 21 dB down at the edge of the display's band, half a cycle
   * a view.
   */
  private static final double SIGMA_VIEWS = 0.7;

  /** What a view's {@link #wholeWeight}s add up to. */
  static final int WHOLE = 256;

  final int perView;
  final int span;
  private final float[] weights;
  private final int[] wholeWeights;

  /** A {@code span} of 1 is no filter: all of a view's samples are taken at its own place. */
  Aperture(int perView, int span) {
    this.perView = perView;
    this.span = span;
    double[] bell =
        IntStream.range(0, perView * span)
            .mapToDouble(tap -> Math.exp(-0.5 * Math.pow(placeOf(tap) / SIGMA_VIEWS, 2)))
            .toArray();
    double total = Arrays.stream(bell).sum();
    weights = new float[bell.length];
    wholeWeights = new int[bell.length];
    double sum = 0;
    for (int tap = 0; tap < bell.length; tap++) {
      weights[tap] = (float) (bell[tap] / total);
      long before = Math.round(WHOLE * sum / total);
      sum += bell[tap];
      wholeWeights[tap] = (int) (Math.round(WHOLE * sum / total) - before);
    }
  }

  int samplesFor(int views) {
    return (views + span - 1) * perView;
  }

  /** Counted from the first view. */
  double placeOf(int sample) {
    return span == 1 ? Math.floorDiv(sample, perView) : (sample + 0.5) / perView - span / 2.0;
  }

  int firstViewOf(int sample) {
    return Math.max(0, sample / perView - span + 1);
  }

  int lastViewOf(int sample, int views) {
    return Math.min(sample / perView, views - 1);
  }

  /** Whether this is the last sample that the view needs. */
  boolean completes(int sample, int view) {
    return sample + 1 == (view + span) * perView;
  }

  float weight(int sample, int view) {
    return weights[sample - view * perView];
  }

  int wholeWeight(int sample, int view) {
    return wholeWeights[sample - view * perView];
  }
}
