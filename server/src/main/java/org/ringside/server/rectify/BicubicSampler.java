package org.ringside.server.rectify;

import static org.ringside.server.rectify.Lanes.FLOATS;
import static org.ringside.server.rectify.Lanes.INTS;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * Bicubic sampling of rows, with the plane's edge repeated outside it. A view is much like its
 * camera, so runs of neighbours have their taps side by side too, and a vector takes a run at once.
 */
final class BicubicSampler {
  /** Keys's parameter. At the usual −0.5 the kernel would blur fine texture more. */
  private static final float SHARPNESS = -2 / 3f;

  /** Rounds down, but keeps a row of whole positions in one run despite their rounding errors. */
  private static final float TO_FLOOR = 1 / 256f - 0.5f;

  private static final int TAPS = 4;

  private final Scan scan;
  private final int stride;
  private final int count;
  private final float[][] planes;
  private final float[] acrossWeights;
  private final float[] downWeights;
  private final int[] columns;
  private final int[] rows;
  private final int[] ownColumns;
  private final int[] shifts;
  private final int[] runStarts;
  private final float[] sums;
  private final int[] levels;
  private int runs;

  BicubicSampler(Scan scan, int planeCount, int samplesPerRow) {
    this.scan = scan;
    count = samplesPerRow;
    stride = scan.size().width() + TAPS - 1;
    planes = new float[planeCount][stride * (scan.size().height() + TAPS - 1) + FLOATS.length()];
    int padded = count + FLOATS.length();
    acrossWeights = new float[TAPS * padded];
    downWeights = new float[TAPS * padded];
    columns = new int[padded];
    rows = new int[padded];
    ownColumns = IntStream.range(0, padded).toArray();
    shifts = new int[padded];
    runStarts = new int[padded];
    sums = new float[padded];
    levels = new int[padded];
  }

  void load(int plane, byte[] samples) {
    int height = scan.size().height();
    for (int y = -1; y < height + 2; y++) {
      loadRow(samples, Math.min(Math.max(y, 0), height - 1), planes[plane], (y + 1) * stride + 1);
    }
  }

  /** Sets the positions that {@link #sample} reads, in any of the planes. */
  void aim(Positions positions) {
    split(positions.xs, scan.size().width() - 1, columns, acrossWeights);
    split(positions.ys, scan.size().height() - 1, rows, downWeights);
    weigh(acrossWeights);
    weigh(downWeights);
    findRuns();
  }

  void sample(int plane, byte[] out, int offset) {
    sumRuns(planes[plane]);
    for (int x = 0; x < count; x += FLOATS.length()) {
      Lanes.round(FloatVector.fromArray(FLOATS, sums, x), 255).intoArray(levels, x);
    }
    for (int x = 0; x < count; x++) {
      out[offset + x] = (byte) levels[x];
    }
  }

  /** The scalar twin of {@link #aim} and {@link #sample}, for one position. */
  int sampleScalar(int plane, float x, float y) {
    int column = Lanes.round(x + TO_FLOOR, scan.size().width() - 1);
    int row = Lanes.round(y + TO_FLOOR, scan.size().height() - 1);
    float[] across = weights(Math.min(Math.max(x - column, 0), 1));
    float[] down = weights(Math.min(Math.max(y - row, 0), 1));
    float sum = 0;
    for (int tap = 0; tap < TAPS * TAPS; tap++) {
      int index = (row + tap / TAPS) * stride + column + tap % TAPS;
      sum += planes[plane][index] * across[tap % TAPS] * down[tap / TAPS];
    }
    return Lanes.round(sum, 255);
  }

  private static float[] weights(float t) {
    float bend = t * (1 - t) * SHARPNESS;
    float ease = t * t * (3 - 2 * t);
    return new float[] {bend * (1 - t), 1 - ease - bend * t, ease - bend * (1 - t), bend * t};
  }

  private void loadRow(byte[] samples, int y, float[] plane, int to) {
    int width = scan.size().width();
    int from = scan.index(0, y);
    int step = scan.stepX();
    if (step == 1) { // The JIT drops the bounds checks only for a constant step.
      for (int x = 0; x < width; x++) {
        plane[to + x] = samples[from + x] & 255;
      }
    } else {
      for (int x = 0; x < width; x++) {
        plane[to + x] = samples[from + x * step] & 255;
      }
    }
    plane[to - 1] = plane[to];
    plane[to + width] = plane[to + width - 1];
    plane[to + width + 1] = plane[to + width - 1];
  }

  private void split(float[] positions, int max, int[] wholes, float[] fractions) {
    for (int x = 0; x < count; x += FLOATS.length()) {
      FloatVector position = FloatVector.fromArray(FLOATS, positions, x);
      IntVector whole = Lanes.round(position.add(TO_FLOOR), max);
      whole.intoArray(wholes, x);
      position.sub(Lanes.toFloats(whole)).max(0f).min(1f).intoArray(fractions, x);
    }
  }

  /** Replaces a row of fractions by four rows of weights. */
  private void weigh(float[] weights) {
    int padded = sums.length;
    for (int x = 0; x < count; x += FLOATS.length()) {
      FloatVector t = FloatVector.fromArray(FLOATS, weights, x);
      FloatVector bend = t.sub(t.mul(t)).mul(SHARPNESS);
      FloatVector ease = t.mul(t).mul(t.mul(-2f).add(3f));
      FloatVector last = bend.mul(t);
      FloatVector first = bend.sub(last);
      first.intoArray(weights, x);
      FloatVector.broadcast(FLOATS, 1f).sub(ease).sub(last).intoArray(weights, padded + x);
      ease.sub(first).intoArray(weights, 2 * padded + x);
      last.intoArray(weights, 3 * padded + x);
    }
  }

  /** A run ends with its vector, or where the way from a sample to its first tap changes. */
  private void findRuns() {
    for (int x = 0; x < count; x += INTS.length()) {
      IntVector.fromArray(INTS, rows, x)
          .mul(stride)
          .add(IntVector.fromArray(INTS, columns, x))
          .sub(IntVector.fromArray(INTS, ownColumns, x))
          .intoArray(shifts, x);
    }
    runs = 0;
    for (int x = 0; x < count; ) {
      int change = Arrays.mismatch(shifts, x, count - 1, shifts, x + 1, count);
      int end = change < 0 ? count : x + change + 1;
      for (int start = x; start < end; start += INTS.length()) {
        runStarts[runs++] = start;
      }
      x = end;
    }
  }

  /** Lanes past the end of a run are wrong, and the next run writes over them. */
  private void sumRuns(float[] plane) {
    int padded = sums.length;
    for (int run = 0; run < runs; run++) {
      int x = runStarts[run];
      FloatVector w0 = FloatVector.fromArray(FLOATS, acrossWeights, x);
      FloatVector w1 = FloatVector.fromArray(FLOATS, acrossWeights, padded + x);
      FloatVector w2 = FloatVector.fromArray(FLOATS, acrossWeights, 2 * padded + x);
      FloatVector w3 = FloatVector.fromArray(FLOATS, acrossWeights, 3 * padded + x);
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int row = 0; row < TAPS; row++) {
        int at = x + shifts[x] + row * stride;
        sum =
            FloatVector.fromArray(FLOATS, plane, at)
                .mul(w0)
                .add(FloatVector.fromArray(FLOATS, plane, at + 1).mul(w1))
                .add(FloatVector.fromArray(FLOATS, plane, at + 2).mul(w2))
                .add(FloatVector.fromArray(FLOATS, plane, at + 3).mul(w3))
                .mul(FloatVector.fromArray(FLOATS, downWeights, row * padded + x))
                .add(sum);
      }
      sum.intoArray(sums, x);
    }
  }
}
