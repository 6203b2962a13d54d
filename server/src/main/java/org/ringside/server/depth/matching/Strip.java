package org.ringside.server.depth.matching;

import java.util.Arrays;
import org.ringside.server.depth.geometry.Mesh;
import org.ringside.server.depth.pixels.PackedPicture;

/** A picture resampled along epipolar lines, with its census: one plane for each property. */
public final class Strip {
  public static final int WINDOW_RADIUS = 2;

  /** The census window, as x and y: two pixels in each of the eight directions. */
  private static final int[][] WINDOW = {
    {1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}, {2, 2}, {-2, 2}, {-1, 0}, {0, -1}, {-1, -1},
    {1, -1}, {-2, 0}, {0, -2}, {-2, -2}, {2, -2}
  };

  public final short[] y;
  public final short[] u;
  public final short[] v;

  /** One bit for each sample of the census window that is clearly brighter than the centre. */
  final short[] brighter;

  final short[] darker;

  /** The same for samples that are near enough in brightness to be of the centre's surface. */
  final short[] alike;

  /** All ones where the sample lies on the picture, and 0 beyond its edge. */
  final short[] seen;

  public Strip(int samples) {
    y = new short[samples];
    u = new short[samples];
    v = new short[samples];
    brighter = new short[samples];
    darker = new short[samples];
    alike = new short[samples];
    seen = new short[samples];
  }

  /** Where the census window's samples lie from its centre, with its columns so far apart. */
  static int[] censusOffsets(int stride, int stretch) {
    return Arrays.stream(WINDOW).mapToInt(at -> at[1] * stride + at[0] * stretch).toArray();
  }

  /** Fills at least the columns {@code from} to {@code to} of a row, in whole cells of the mesh. */
  public void resample(PackedPicture picture, Mesh mesh, int stride, int row, int from, int to) {
    Arrays.fill(seen, row * stride + from, row * stride + to, (short) -1);
    int x = mesh.x(from / Mesh.CELL, row);
    int y = mesh.y(from / Mesh.CELL, row);
    for (int cell = from / Mesh.CELL; cell * Mesh.CELL < to; cell++) {
      int nextX = mesh.x(cell + 1, row);
      int nextY = mesh.y(cell + 1, row);
      int stepX = (nextX - x) / Mesh.CELL;
      int stepY = (nextY - y) / Mesh.CELL;
      if (picture.surrounds(x, y) && picture.surrounds(nextX, nextY)) {
        sampleInside(picture, row * stride + cell * Mesh.CELL, x, y, stepX, stepY);
      } else {
        sampleAtEdge(picture, row * stride + cell * Mesh.CELL, x, y, stepX, stepY);
      }
      x = nextX;
      y = nextY;
    }
  }

  private void sampleInside(PackedPicture picture, int at, int x, int y, int stepX, int stepY) {
    for (int i = 0; i < Mesh.CELL; i++) {
      setColour(at + i, picture.sample(x + i * stepX, y + i * stepY));
    }
  }

  private void sampleAtEdge(PackedPicture picture, int at, int x, int y, int stepX, int stepY) {
    for (int i = 0; i < Mesh.CELL; i++) {
      long unseen = picture.contains(x + i * stepX, y + i * stepY) ? 0 : Long.MIN_VALUE;
      set(at + i, picture.sampleNearest(x + i * stepX, y + i * stepY) | unseen);
    }
  }

  /** Sets one sample to a packed colour, or to none if that is negative. */
  public void set(int at, long colour) {
    setColour(at, colour);
    seen[at] = (short) ~(colour >> 63);
  }

  private void setColour(int at, long colour) {
    y[at] = (short) PackedPicture.y(colour);
    u[at] = (short) PackedPicture.u(colour);
    v[at] = (short) PackedPicture.v(colour);
  }
}
