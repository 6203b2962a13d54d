package org.ringside.server.bench;

import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;

/**
 * Both projections with all that a row or a column shares taken out of the loop, which the compiler
 * then vectorises. Each fills the x, the y and the inverse depth of a row's points.
 */
final class RowProjections {
  /** From a pixel, 1 and its inverse depth, to the other view's homogeneous pixel; by rows of 4. */
  private final double[] matrix;

  /** What each column adds to the homogeneous x, y and z. */
  private final double[][] byColumn = new double[3][];

  private final double oy;

  RowProjections(ViewRig rig, int fromIndex, int toIndex) {
    Camera from = rig.views().get(fromIndex).camera();
    Camera to = rig.views().get(toIndex).camera();
    matrix =
        TextbookProjection.matrixOf(to)
            .mult(TextbookProjection.matrixOf(from).invert())
            .getDDRM()
            .getData();
    for (int axis = 0; axis < 3; axis++) {
      int at = 4 * axis;
      byColumn[axis] =
          IntStream.range(0, rig.size().width())
              .mapToDouble(x -> matrix[at] * x + matrix[at + 2])
              .toArray();
    }
    oy = from.intrinsics().oy();
  }

  /** On a circle, x and z do not depend on the row, and y only grows about {@code oy}. */
  void circular(int y, double[] inverseDepths, double[][] out) {
    double[] columnX = byColumn[0];
    double[] columnZ = byColumn[2];
    double[] xs = out[0];
    double[] ys = out[1];
    double[] depths = out[2];
    double depthX = matrix[3];
    double depthZ = matrix[11];
    double axisY = oy;
    double fromAxis = y - oy;
    for (int x = 0; x < inverseDepths.length; x++) {
      ys[x] = 1 / (columnZ[x] + depthZ * inverseDepths[x]);
    }
    for (int x = 0; x < inverseDepths.length; x++) {
      xs[x] = (columnX[x] + depthX * inverseDepths[x]) * ys[x];
    }
    multiply(inverseDepths, ys, depths);
    for (int x = 0; x < inverseDepths.length; x++) {
      ys[x] = axisY + fromAxis * ys[x];
    }
  }

  void general(int y, double[] inverseDepths, double[][] out) {
    double[] columnZ = byColumn[2];
    double[] depths = out[2];
    double rowZ = matrix[9] * y;
    double depthZ = matrix[11];
    for (int x = 0; x < inverseDepths.length; x++) {
      depths[x] = 1 / (columnZ[x] + rowZ + depthZ * inverseDepths[x]);
    }
    scale(byColumn[0], matrix[1] * y, matrix[3], inverseDepths, depths, out[0]);
    scale(byColumn[1], matrix[5] * y, matrix[7], inverseDepths, depths, out[1]);
    multiply(inverseDepths, depths, depths);
  }

  private static void scale(
      double[] columns,
      double row,
      double perDepth,
      double[] inverseDepths,
      double[] magnifications,
      double[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = (columns[x] + row + perDepth * inverseDepths[x]) * magnifications[x];
    }
  }

  private static void multiply(double[] first, double[] second, double[] out) {
    for (int x = 0; x < out.length; x++) {
      out[x] = first[x] * second[x];
    }
  }
}
