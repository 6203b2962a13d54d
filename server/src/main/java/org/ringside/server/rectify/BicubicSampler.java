package org.ringside.server.rectify;

import static org.ringside.server.rectify.Lanes.FLOATS;
import static org.ringside.server.rectify.Lanes.INTS;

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
  private final float[] acrossFractions;
  private final float[] downFractions;
  private final int[] columns;
  private final int[] rows;
  private final int[] ownColumns;
  private final int[] shifts;
  private final int[] runStarts;
  private final float[] sums;
  private final int[] levels;

  BicubicSampler(Scan scan, int planeCount, int samplesPerRow) {
    this.scan = scan;
    count = samplesPerRow;
    stride = scan.size().width() + TAPS - 1;
    planes = new float[planeCount][stride * (scan.size().height() + TAPS - 1) + FLOATS.length()];
    int padded = count + FLOATS.length();
    acrossFractions = new float[padded];
    downFractions = new float[padded];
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
    split(positions.xs, scan.size().width() - 1, columns, acrossFractions);
    split(positions.ys, scan.size().height() - 1, rows, downFractions);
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

  /** A run ends where the way from a sample to its first tap changes. */
  private void findRuns() {
    for (int x = 0; x < count; x += INTS.length()) {
      IntVector.fromArray(INTS, rows, x)
          .mul(stride)
          .add(IntVector.fromArray(INTS, columns, x))
          .sub(IntVector.fromArray(INTS, ownColumns, x))
          .intoArray(shifts, x);
    }
    int found = 1;
    for (int x = 1; x < count; x++) {
      // Without a branch, which would be mispredicted at every run.
      int change = shifts[x] ^ shifts[x - 1];
      runStarts[found] = x;
      found += (change | -change) >>> 31;
    }
    runStarts[found] = count;
  }

  /**
   * Lanes past the end of a run are wrong, and the next run writes over them. The rows are spelt
   * out, since a helper that the JIT fails to inline would put its vectors on the heap.
   */
  private void sumRuns(float[] plane) {
    int next = 1;
    for (int x = 0; x < count; ) {
      FloatVector t = FloatVector.fromArray(FLOATS, acrossFractions, x);
      FloatVector bend = t.sub(t.mul(t)).mul(SHARPNESS);
      FloatVector ease = t.mul(t).mul(t.mul(-2f).add(3f));
      FloatVector w3 = bend.mul(t);
      FloatVector w0 = bend.sub(w3);
      FloatVector w1 = FloatVector.broadcast(FLOATS, 1f).sub(ease).sub(w3);
      FloatVector w2 = ease.sub(w0);
      int at = x + shifts[x];
      FloatVector row0 =
          FloatVector.fromArray(FLOATS, plane, at)
              .mul(w0)
              .add(FloatVector.fromArray(FLOATS, plane, at + 1).mul(w1))
              .add(FloatVector.fromArray(FLOATS, plane, at + 2).mul(w2))
              .add(FloatVector.fromArray(FLOATS, plane, at + 3).mul(w3));
      at += stride;
      FloatVector row1 =
          FloatVector.fromArray(FLOATS, plane, at)
              .mul(w0)
              .add(FloatVector.fromArray(FLOATS, plane, at + 1).mul(w1))
              .add(FloatVector.fromArray(FLOATS, plane, at + 2).mul(w2))
              .add(FloatVector.fromArray(FLOATS, plane, at + 3).mul(w3));
      at += stride;
      FloatVector row2 =
          FloatVector.fromArray(FLOATS, plane, at)
              .mul(w0)
              .add(FloatVector.fromArray(FLOATS, plane, at + 1).mul(w1))
              .add(FloatVector.fromArray(FLOATS, plane, at + 2).mul(w2))
              .add(FloatVector.fromArray(FLOATS, plane, at + 3).mul(w3));
      at += stride;
      FloatVector row3 =
          FloatVector.fromArray(FLOATS, plane, at)
              .mul(w0)
              .add(FloatVector.fromArray(FLOATS, plane, at + 1).mul(w1))
              .add(FloatVector.fromArray(FLOATS, plane, at + 2).mul(w2))
              .add(FloatVector.fromArray(FLOATS, plane, at + 3).mul(w3));
      FloatVector s = FloatVector.fromArray(FLOATS, downFractions, x);
      FloatVector above = row0.sub(row2);
      FloatVector curve =
          row3.sub(row1).sub(above).mul(s).add(above).mul(s.sub(s.mul(s))).mul(SHARPNESS);
      row2.sub(row1).mul(s.mul(s).mul(s.mul(-2f).add(3f))).add(row1).add(curve).intoArray(sums, x);
      int end = runStarts[next];
      x = Math.min(x + FLOATS.length(), end);
      next += (end - 1 - x) >>> 31;
    }
  }
}
