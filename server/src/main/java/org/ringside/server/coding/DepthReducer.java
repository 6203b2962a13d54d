package org.ringside.server.coding;

import static org.ringside.server.common.Lanes.FLOATS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.ByteRows;
import org.ringside.server.common.Lanes;

/** Turns a view's depth into the smaller picture that its depth track carries. */
final class DepthReducer {
  /** Samples further apart than this many codes lie on different surfaces. */
  private static final int EDGE_CODES = 8;

  private final float codeOfZero;
  private final float codesPerUnit;
  private final float edge;
  private final Picture picture;
  private final byte[] previous;
  private final int[] leftColumns;
  private final int[] rightColumns;
  private final float[] codes;
  private int width;

  DepthReducer(DepthCodes meaning, Size trackSize) {

    codesPerUnit = (float) (1 / meaning.inverseDepthPerCode());
    codeOfZero = (float) (DepthCodes.FARTHEST - codesPerUnit / meaning.range().far());
    edge = EDGE_CODES / codesPerUnit;

    int columns = trackSize.width();
    leftColumns = new int[columns];
    rightColumns = new int[columns];
    codes = new float[columns + FLOATS.length()];
    picture = new Picture(trackSize);
    previous = new byte[trackSize.area()];
  }

  /** The depth picture of a map of any size, which holds until the next call. */
  Picture reduce(DepthMap depth) {
    boolean halves = depth.size().width() == 2 * leftColumns.length;
    return reduce(depth, halves ? Lanes.bound(depth.size().width() - 1) : 0);
  }

  /** Vectors take {@code bound} pixels of each row. */
  Picture reduce(DepthMap depth, int bound) {
    System.arraycopy(picture.luma(), 0, previous, 0, previous.length);
    int columns = leftColumns.length;
    if (width != depth.size().width()) {
      width = depth.size().width();
      Arrays.setAll(leftColumns, column -> pixelAt(column, 1, width, columns));
      Arrays.setAll(rightColumns, column -> pixelAt(column, 3, width, columns));
    }
    int height = depth.size().height();
    int rows = picture.size().height();
    for (int row = 0; row < rows; row++) {
      int upper = pixelAt(row, 1, height, rows) * width;
      int lower = pixelAt(row, 3, height, rows) * width;
      halveByVectors(depth.inverseDepth(), upper, lower, bound);
      reduceScalar(depth.inverseDepth(), upper, lower, bound / 2);
      ByteRows.narrow(
          codes, DepthCodes.FARTHEST, DepthCodes.NEAREST, picture.luma(), row * columns, columns);
    }
    return picture;
  }

  /** Whether the latest picture differs from the one before it. */
  boolean changed() {
    return !Arrays.equals(picture.luma(), previous);
  }

  /** Half of each vector is wanted, and the next writes over the rest. */
  private void halveByVectors(float[] from, int upper, int lower, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      IntVector a = Lanes.bitsAt(from, upper + x);
      IntVector b = Lanes.bitsAt(from, upper + x + 1);
      IntVector c = Lanes.bitsAt(from, lower + x);
      IntVector d = Lanes.bitsAt(from, lower + x + 1);
      FloatVector runnerUp =
          a.max(b).min(c.max(d)).max(a.min(b).max(c.min(d))).reinterpretAsFloats();
      FloatVector p = a.reinterpretAsFloats();
      FloatVector q = b.reinterpretAsFloats();
      FloatVector r = c.reinterpretAsFloats();
      FloatVector s = d.reinterpretAsFloats();
      FloatVector spread = p.sub(s).abs().add(q.sub(r).abs()).add(p.sub(q).abs());
      FloatVector merged = runnerUp.blend(p.add(q).add(r).add(s).mul(0.25f), spread.lt(edge));
      merged.mul(codesPerUnit).add(codeOfZero).rearrange(Lanes.EVEN).intoArray(codes, x >> 1);
    }
  }

  private void reduceScalar(float[] from, int upper, int lower, int firstColumn) {
    for (int column = firstColumn; column < leftColumns.length; column++) {
      int left = leftColumns[column];
      int right = rightColumns[column];
      float merged =
          merge(from[upper + left], from[upper + right], from[lower + left], from[lower + right]);
      codes[column] = merged * codesPerUnit + codeOfZero;
    }
  }

  /** The pixel that lies so many quarters of the way across a reduced sample. */
  private static int pixelAt(int sample, int quarters, int pixels, int samples) {
    return (int) ((4L * sample + quarters) * pixels / (4L * samples));
  }

  /**
   * The mean on a surface. At an edge a mean would float in mid-air: the majority wins, and a tie
   * goes to the nearer.
   */
  private float merge(float p, float q, float r, float s) {
    if (Math.abs(p - s) + Math.abs(q - r) + Math.abs(p - q) < edge) {
      return (p + q + r + s) * 0.25f;
    }
    int a = Lanes.bits(p);
    int b = Lanes.bits(q);
    int c = Lanes.bits(r);
    int d = Lanes.bits(s);
    int runnerUp = Math.min(Math.max(a, b), Math.max(c, d));
    return Float.intBitsToFloat(Math.max(runnerUp, Math.max(Math.min(a, b), Math.min(c, d))));
  }
}
