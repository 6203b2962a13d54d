package org.ringside.server.depth.matching;

import org.ringside.server.depth.pixels.PackedPicture;

/**
 * The median of the depths around a pixel, weighted by likeness of colour. It moves depth edges
 * onto colour edges, and takes out strays.
 */
public final class WeightedMedian {
  /** A matched depth this close to the median is the more exact of the two. */
  private static final float KEPT_PX = 0.7f;

  private static final int FULL_WEIGHT = 1 << 12;

  /** A depth that was only filled in counts for so many times less. */
  private static final int FILLED_DIVISOR = 5;

  private static final int FRACTION_BITS = 8;
  private static final int WEIGHT_BITS = 20;
  private static final int WEIGHT_MASK = (1 << WEIGHT_BITS) - 1;

  /** By twice the distance of two packed colours, plus 1 for a matched depth. */
  private final short[] weights;

  private final float farthest;
  private final float step;
  private final float scale;

  /** For each pixel of parallax: the weighted depths, and in the low bits the weights. */
  private final long[] bins;

  private final int mostDepth;

  /** Depths are inverse; {@code colourScale} is the distance at which a weight falls to 1 / e. */
  public WeightedMedian(float farthest, float nearest, float step, double colourScale) {
    this.farthest = farthest;
    this.step = step;
    scale = (1 << FRACTION_BITS) / step;
    bins = new long[(int) ((nearest - farthest) / step) + 3];
    mostDepth = (bins.length << FRACTION_BITS) - 1;
    weights = new short[2 * PackedPicture.MAX_DISTANCE + 2];
    for (int distance = 0; distance <= PackedPicture.MAX_DISTANCE; distance++) {
      double weight = FULL_WEIGHT * Math.exp(-distance / colourScale);
      weights[2 * distance] = (short) (weight / FILLED_DIVISOR);
      weights[2 * distance + 1] = (short) weight;
    }
  }

  /** A depth in the form that {@link #of} takes. */
  public int code(float depth, boolean matched) {
    int fixed = (int) ((depth - farthest) * scale + 0.5f) + (1 << FRACTION_BITS) / 2;
    return Math.max(0, Math.min(mostDepth, fixed)) << 1 | (matched ? 1 : 0);
  }

  /**
   * The new depth of a pixel that has {@code depth}, from the first {@code count} pixels at {@code
   * offsets} from it. These include itself, and are at most 255.
   */
  public float of(long[] colours, int[] codes, int pixel, float depth, int[] offsets, int count) {
    long colour = colours[pixel];
    int lowest = Integer.MAX_VALUE;
    int total = 0;
    for (int tap = 0; tap < count; tap++) {
      int at = pixel + offsets[tap];
      int code = codes[at];
      int weight = weights[2 * PackedPicture.distance(colour, colours[at]) + (code & 1)];
      bins[code >> (FRACTION_BITS + 1)] += weight * ((long) (code >> 1) << WEIGHT_BITS | 1);
      total += weight;
      lowest = Math.min(lowest, code);
    }
    long middle = 0;
    for (int bin = lowest >> (FRACTION_BITS + 1), below = 0; below < total; bin++) {
      middle = 2 * below < total ? bins[bin] : middle;
      below += (int) bins[bin] & WEIGHT_MASK;
      bins[bin] = 0;
    }
    float median =
        farthest + (float) (middle >> WEIGHT_BITS) / (middle & WEIGHT_MASK) / scale - step / 2;
    return (codes[pixel] & 1) != 0 && Math.abs(median - depth) < KEPT_PX * step ? depth : median;
  }
}
