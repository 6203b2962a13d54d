package org.ringside.server.cues;

import org.ringside.model.geometry.Size;

/** Values in cells that cover a picture. */
public final class Grids {
  static final int SIDES = 4;

  private Grids() {}

  /** The mean of the samples in each cell; of the nearest one where cells are smaller. */
  static float[] means(byte[] samples, Size size, Size grid) {
    float[] means = new float[grid.area()];
    for (int cell = 0; cell < means.length; cell++) {
      int column = cell % grid.width();
      int row = cell / grid.width();
      int left = column * size.width() / grid.width();
      int top = row * size.height() / grid.height();
      int right = Math.max(left + 1, (column + 1) * size.width() / grid.width());
      int bottom = Math.max(top + 1, (row + 1) * size.height() / grid.height());
      int sum = 0;
      for (int y = top; y < bottom; y++) {
        for (int i = y * size.width() + left; i < y * size.width() + right; i++) {
          sum += samples[i] & 255;
        }
      }
      means[cell] = (float) sum / ((right - left) * (bottom - top));
    }
    return means;
  }

  /** The cell on one of its {@link #SIDES}. At the border, a cell stands in for the missing one. */
  static int neighbour(int cell, int side, Size grid) {
    int width = grid.width();
    return switch (side) {
      case 0 -> cell % width > 0 ? cell - 1 : cell;
      case 1 -> cell % width < width - 1 ? cell + 1 : cell;
      case 2 -> cell >= width ? cell - width : cell;
      default -> cell + width < grid.area() ? cell + width : cell;
    };
  }

  /** Replaces each cell by the mean of it and its neighbours, so many times over. */
  public static void blur(float[] cells, Size grid, int passes) {
    float[] before = new float[cells.length];
    for (int pass = 0; pass < passes; pass++) {
      System.arraycopy(cells, 0, before, 0, cells.length);
      for (int cell = 0; cell < cells.length; cell++) {
        float sum = before[cell];
        for (int side = 0; side < SIDES; side++) {
          sum += before[neighbour(cell, side, grid)];
        }
        cells[cell] = sum / (1 + SIDES);
      }
    }
  }

  /** Resamples bilinearly. */
  static void stretch(float[] cells, Size grid, float[] target, Size size) {
    int width = size.width();
    float[] upper = new float[width];
    float[] lower = new float[width];
    for (int y = 0, stretched = -1; y < size.height(); y++) {
      float place = placeOf(y, size.height(), grid.height());
      if ((int) place != stretched) {
        stretched = (int) place;
        stretchRow(cells, grid, stretched, upper);
        stretchRow(cells, grid, Math.min(stretched + 1, grid.height() - 1), lower);
      }
      float share = place - stretched;
      for (int x = 0; x < width; x++) {
        target[y * width + x] = upper[x] + share * (lower[x] - upper[x]);
      }
    }
  }

  private static void stretchRow(float[] cells, Size grid, int row, float[] target) {
    for (int x = 0; x < target.length; x++) {
      float place = placeOf(x, target.length, grid.width());
      int left = (int) place;
      int right = Math.min(left + 1, grid.width() - 1);
      float first = cells[row * grid.width() + left];
      target[x] = first + (place - left) * (cells[row * grid.width() + right] - first);
    }
  }

  private static float placeOf(int index, int count, int cells) {
    return Math.min(Math.max((index + 0.5f) * cells / count - 0.5f, 0), cells - 1);
  }
}
