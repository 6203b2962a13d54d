package org.ringside.server.depth.geometry;

import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** A smooth map between two pixel grids, computed at every eighth pixel and interpolated. */
public final class Mesh {
  /** Mapped positions are fixed-point numbers with this many bits after the point. */
  public static final int FRACTION_BITS = 14;

  public static final int ONE = 1 << FRACTION_BITS;

  private static final int CELL_BITS = 3;
  public static final int CELL = 1 << CELL_BITS;
  private static final double LIMIT_PX = 16_000;

  /** The exact map. Only x and y of its result count. */
  public interface Mapping {
    Vec3 at(double xPx, double yPx);
  }

  private final int columns;
  private final int[] nodeX;
  private final int[] nodeY;

  public Mesh(Size size, Mapping mapping) {
    columns = size.width() / CELL + 2;
    nodeX = new int[columns * (size.height() / CELL + 2)];
    nodeY = new int[nodeX.length];
    for (int node = 0; node < nodeX.length; node++) {
      int row = node / columns;
      Vec3 mapped = mapping.at(node % columns * CELL, row * CELL);
      nodeX[node] = fixed(mapped.x());
      nodeY[node] = fixed(mapped.y());
    }
  }

  private static int fixed(double px) {
    return (int) Math.round(Math.max(-LIMIT_PX, Math.min(LIMIT_PX, px)) * ONE);
  }

  public static int rounded(int position) {
    return (position + ONE / 2) >> FRACTION_BITS;
  }

  /** Room for a row of {@link #mapRow}. */
  public static int[] rowBuffer(int width) {
    return new int[width + CELL];
  }

  /** Maps at least a row's pixels {@code from} to {@code to}, storing each at its own x. */
  public void mapRow(int y, int from, int to, int[] xs, int[] ys) {
    interpolate(nodeX, y, from, to, xs);
    interpolate(nodeY, y, from, to, ys);
  }

  /** Where the pixel at column {@code cell × CELL} of row y goes. */
  public int x(int cell, int y) {
    return atCell(nodeX, cell, y);
  }

  public int y(int cell, int y) {
    return atCell(nodeY, cell, y);
  }

  private int atCell(int[] nodes, int cell, int y) {
    int node = (y >> CELL_BITS) * columns + cell;
    return nodes[node] + ((nodes[node + columns] - nodes[node]) >> CELL_BITS) * (y & (CELL - 1));
  }

  private void interpolate(int[] nodes, int y, int from, int to, int[] out) {
    int left = atCell(nodes, from >> CELL_BITS, y);
    for (int x = from & -CELL; x < to; x += CELL) {
      int right = atCell(nodes, (x >> CELL_BITS) + 1, y);
      int slope = (right - left) >> CELL_BITS;
      for (int i = 0; i < CELL; i++) {
        out[x + i] = left + i * slope;
      }
      left = right;
    }
  }
}
