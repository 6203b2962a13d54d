package org.ringside.server.cues.outline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;

/**
 * A closed chain of a shape's outermost pixels, each a neighbour of the next, with the shape on its
 * right: clockwise around a piece, and anticlockwise around a hole.
 */
public final class Outline {
  private final int[] points;

  public Outline(int[] points) {
    this.points = points;
  }

  /** From a path that ends where it starts. */
  static Outline ofLoop(int[] path) {
    return new Outline(Arrays.copyOf(path, Math.max(1, path.length - 1)));
  }

  /** The reverse of {@link #chainCode}. Throws {@link IllegalArgumentException} for other text. */
  public static Outline ofChainCode(String code, Size size) {
    String[] parts = code.split(" ", -1);
    if (parts.length != 3) {
      throw new IllegalArgumentException("an outline is not of the form \"x y steps\"");
    }
    int x = Integer.parseInt(parts[0]);
    int y = Integer.parseInt(parts[1]);
    int[] path = new int[parts[2].length() + 1];
    for (int i = 0; i < path.length; i++) {
      if (i > 0) {
        int step = Integer.parseInt(parts[2], i - 1, i, 8);
        x += Points.STEP_X[step];
        y += Points.STEP_Y[step];
      }
      if (x < 0 || y < 0 || x >= size.width() || y >= size.height()) {
        throw new IllegalArgumentException("an outline leaves the picture");
      }
      path[i] = Points.at(x, y);
    }
    if (path[0] != path[path.length - 1]) {
      throw new IllegalArgumentException("an outline is not closed");
    }
    return ofLoop(path);
  }

  /** The first pixel's x and y, and a digit for each step. */
  public String chainCode() {
    StringBuilder code = new StringBuilder(Points.x(points[0]) + " " + Points.y(points[0]) + " ");
    for (int i = 0; i < points.length && points.length > 1; i++) {
      code.append(Points.step(point(i), point(i + 1)));
    }
    return code.toString();
  }

  public int length() {
    return points.length;
  }

  /** Counting goes on round the outline. */
  int point(int index) {
    return points[index % points.length];
  }

  public IntStream points() {
    return Arrays.stream(points);
  }

  /** The path from one index to a later one, with both its ends. */
  public int[] stretch(int from, int to) {
    int[] path = new int[to - from + 1];
    Arrays.setAll(path, i -> point(from + i));
    return path;
  }

  /** What it encloses, measured through its pixels' centres; negative for a hole. */
  public double area() {
    long twice = 0;
    for (int i = 0; i < points.length; i++) {
      int next = point(i + 1);
      twice += Points.x(points[i]) * Points.y(next) - Points.x(next) * Points.y(points[i]);
    }
    return twice / 2.0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Outline outline && Arrays.equals(points, outline.points);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(points);
  }

  @Override
  public String toString() {
    return chainCode();
  }
}
