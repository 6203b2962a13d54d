package org.ringside.server.coding;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

/** Turns a view's depth into the smaller picture that its depth track carries. */
final class DepthReducer {
  /** Samples further apart than this many codes lie on different surfaces. */
  private static final int EDGE_CODES = 8;

  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  private final DepthCodes codes;
  private final float[] everyPair;
  private final DepthMap reduced;
  private final Picture picture;
  private final byte[] previous;
  private final int[] leftColumns;
  private final int[] rightColumns;

  DepthReducer(DepthCodes codes, Size trackSize) {
    leftColumns = new int[trackSize.width()];
    rightColumns = new int[trackSize.width()];
    this.codes = codes;
    everyPair = new float[2 * trackSize.width()];
    reduced = new DepthMap(trackSize);
    picture = new Picture(trackSize);
    previous = new byte[trackSize.area()];
  }

  /** The depth picture, which holds until the next call. */
  Picture reduce(DepthMap depth) {
    System.arraycopy(picture.luma(), 0, previous, 0, previous.length);
    int width = depth.size().width();
    int height = depth.size().height();
    int columns = reduced.size().width();
    int rows = reduced.size().height();
    Arrays.setAll(leftColumns, column -> pixelAt(column, 1, width, columns));
    Arrays.setAll(rightColumns, column -> pixelAt(column, 3, width, columns));
    float[] from = depth.inverseDepth();
    float[] to = reduced.inverseDepth();
    float edge = (float) (EDGE_CODES * codes.inverseDepthPerCode());
    for (int row = 0; row < rows; row++) {
      int upper = pixelAt(row, 1, height, rows) * width;
      int lower = pixelAt(row, 3, height, rows) * width;
      int done = width == 2 * columns ? halveRow(from, upper, lower, to, row * columns, edge) : 0;
      reduceRow(from, upper, lower, to, row * columns, edge, done);
    }
    codes.encode(reduced, picture);
    return picture;
  }

  /** The vector twin of {@link #reduceRow} for exact halves. Returns how many columns it did. */
  private int halveRow(float[] from, int upper, int lower, float[] to, int start, float edge) {
    int bound = FLOATS.loopBound(everyPair.length - 1);
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector a = FloatVector.fromArray(FLOATS, from, upper + x);
      FloatVector b = FloatVector.fromArray(FLOATS, from, upper + x + 1);
      FloatVector c = FloatVector.fromArray(FLOATS, from, lower + x);
      FloatVector d = FloatVector.fromArray(FLOATS, from, lower + x + 1);
      FloatVector runnerUp = a.max(b).min(c.max(d)).max(a.min(b).max(c.min(d)));
      FloatVector spread = a.sub(d).abs().add(b.sub(c).abs()).add(a.sub(b).abs());
      runnerUp.blend(a.add(b).add(c).add(d).mul(0.25f), spread.lt(edge)).intoArray(everyPair, x);
    }
    for (int column = 0; column < bound / 2; column++) {
      to[start + column] = everyPair[2 * column];
    }
    return bound / 2;
  }

  private void reduceRow(
      float[] from, int upper, int lower, float[] to, int start, float edge, int firstColumn) {
    for (int column = firstColumn; column < leftColumns.length; column++) {
      int left = leftColumns[column];
      int right = rightColumns[column];
      to[start + column] =
          merge(
              from[upper + left],
              from[upper + right],
              from[lower + left],
              from[lower + right],
              edge);
    }
  }

  /** The pixel that lies so many quarters of the way across a reduced sample. */
  private static int pixelAt(int sample, int quarters, int pixels, int samples) {
    return (int) ((4L * sample + quarters) * pixels / (4L * samples));
  }

  /** Whether the latest picture differs from the one before it. */
  boolean changed() {
    return !Arrays.equals(picture.luma(), previous);
  }

  /**
   * The mean on a surface. At an edge a mean would float in mid-air: the majority wins, and a tie
   * goes to the nearer.
   */
  private static float merge(float a, float b, float c, float d, float edge) {
    if (Math.abs(a - d) + Math.abs(b - c) + Math.abs(a - b) < edge) {
      return (a + b + c + d) / 4;
    }
    // Comparisons, because Math.max on floats is several times slower for its care of NaN.
    float nearerAbove = a > b ? a : b;
    float nearerBelow = c > d ? c : d;
    float runnerUp = nearerAbove < nearerBelow ? nearerAbove : nearerBelow;
    float fartherAbove = a > b ? b : a;
    float fartherBelow = c > d ? d : c;
    float farther = fartherAbove > fartherBelow ? fartherAbove : fartherBelow;
    return runnerUp > farther ? runnerUp : farther;
  }
}
