package org.ringside.server.depth.sphere;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.matching.Paths;
import org.ringside.server.depth.matching.Strip;

/** All that the geometry of one pair fixes in advance, for its {@link BeltShape}. */
final class Belt {
  /** Columns and rows on each side of a strip, for the census window. */
  static final int MARGIN = Strip.WINDOW_RADIUS;

  final int neighbour;
  final BeltShape shape;
  final Size size;
  final int labels;

  /** Of the strips, which have margins and room for the labels. */
  final int stride;

  /** For each sample of the strips, its {@link Globe#place} in each picture. */
  final int[] inOwn;

  final int[] inNeighbour;

  /** For each pixel of the own picture: its row × 65536 + its column, negated in a blind spot. */
  final int[] fromOwn;

  /** For each column, how many of the labels lie within the depth range. */
  final int[] labelsAt;

  /** By column, and then by the view's label for an expected depth: the belt's own label. */
  final short[][] expectedLabels;

  private final float[] tanhPsi;
  private final float[] sinhShift;
  private final float[] coshShift;

  Belt(Globe own, Globe other, int neighbour, BeltShape shape, double labelStep) {
    this.neighbour = neighbour;
    this.shape = shape;
    size = shape.size();
    labels = shape.labels();
    stride = size.width() + Paths.stored(labels) + 2 * MARGIN;
    Mat3 worldToBelt = frame(own.camera, other.camera);
    int firstShift = shape.firstShiftPx();
    inOwn = places(own, worldToBelt, 0, size.width());
    inNeighbour = places(other, worldToBelt, firstShift, size.width() + labels);
    fromOwn = cells(own, worldToBelt.times(own.camera.worldToCamera().transposed()));
    tanhPsi = new float[size.width()];
    labelsAt = new int[size.width()];
    expectedLabels = new short[size.width()][(int) (1 / shape.range().near() / labelStep) + 2];
    for (int x = 0; x < size.width(); x++) {
      tanhPsi[x] = (float) Math.tanh(shape.psi(x));
      labelsAt[x] = Math.min(labels, shape.labels(tanhPsi[x]));
      for (int expected = 0; expected < expectedLabels[x].length; expected++) {
        long label = Math.round(shape.shiftPx(tanhPsi[x], expected * labelStep)) - firstShift;
        expectedLabels[x][expected] = (short) Math.max(0, Math.min(labelsAt[x] - 1, label));
      }
    }
    sinhShift = new float[labels];
    coshShift = new float[labels];
    for (int label = 0; label < labels; label++) {
      sinhShift[label] = (float) Math.sinh((firstShift + label) / shape.pxPerRadian());
      coshShift[label] = (float) Math.cosh((firstShift + label) / shape.pxPerRadian());
    }
  }

  /** z points at the neighbour. The rest follows the own camera, and owes nothing to the world. */
  private static Mat3 frame(Camera own, Camera other) {
    Vec3 z = other.position().minus(own.position()).normalised();
    Vec3 x = z.cross(Math.abs(z.dot(own.down())) < 0.8 ? own.down() : own.right()).normalised();
    return new Mat3(x, z.cross(x), z);
  }

  private int[] places(Globe globe, Mat3 worldToBelt, int firstColumn, int columns) {
    Mat3 axes = worldToBelt.times(globe.camera.worldToCamera().transposed());
    float[] sinhPsi = new float[columns + 2 * MARGIN];
    for (int x = 0; x < sinhPsi.length; x++) {
      sinhPsi[x] = (float) Math.sinh(shape.psi(firstColumn + x - MARGIN));
    }
    int[] places = new int[stride * (size.height() + 2 * MARGIN)];
    Vec3 axis = axes.row2();
    for (int row = 0; row < size.height() + 2 * MARGIN; row++) {
      double angle = 2 * Math.PI * (row - MARGIN - BeltShape.OVERLAP_ROWS) / shape.rowsPerTurn();
      Vec3 side = axes.row0().times(-Math.cos(angle)).minus(axes.row1().times(Math.sin(angle)));
      placeRow(globe, side, axis, sinhPsi, places, row * stride);
    }
    return places;
  }

  private static void placeRow(
      Globe globe, Vec3 side, Vec3 axis, float[] sinhPsi, int[] places, int at) {
    for (int x = 0; x < sinhPsi.length; x++) {
      float back = sinhPsi[x];
      places[at + x] =
          globe.place(
              (float) (side.x() - back * axis.x()),
              (float) (side.y() - back * axis.y()),
              (float) (side.z() - back * axis.z()));
    }
  }

  private int[] cells(Globe own, Mat3 axes) {
    int[] cells = new int[own.width * own.height];
    float[][] local = new float[3][own.width];
    for (int y = 0; y < own.height; y++) {
      own.dotRow(axes.row0(), y, local[0]);
      own.dotRow(axes.row1(), y, local[1]);
      own.dotRow(axes.row2(), y, local[2]);
      cellRow(local[0], local[1], local[2], cells, y * own.width);
    }
    return cells;
  }

  private void cellRow(float[] xs, float[] ys, float[] zs, int[] cells, int at) {
    float rowsPerRadian = (float) (shape.rowsPerTurn() / (2 * Math.PI));
    double halfScale = shape.pxPerRadian() / 2;
    double middle = size.width() / 2.0;
    for (int x = 0; x < xs.length; x++) {
      int row =
          BeltShape.OVERLAP_ROWS
              + (int) ((Globe.atan2(ys[x], xs[x]) + (float) Math.PI) * rowsPerRadian + 0.5f);
      int column =
          (int) (middle + halfScale * Math.log((1.000001 - zs[x]) / (1.000001 + zs[x])) + 1) - 1;
      int cell = row << 16 | Math.max(0, Math.min(size.width() - 1, column));
      cells[at + x] = column >= 0 && column < size.width() ? cell : -cell;
    }
  }

  /** Where a pixel of the belt is in the strips. */
  int sample(int x, int y) {
    return (y + MARGIN) * stride + x + MARGIN;
  }

  /** What a label means in a column, times the baseline. */
  float parallax(int x, int label, float fractionRadians) {
    float sinh = sinhShift[label];
    float cosh = coshShift[label];
    return sinh + tanhPsi[x] * (cosh - 1) + fractionRadians * (cosh + tanhPsi[x] * sinh);
  }
}
