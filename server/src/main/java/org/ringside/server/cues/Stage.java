package org.ringside.server.cues;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.Shape;

/**
 * A background of planes: the Delaunay triangles between points of given nearness.
 *
 * @param points first the picture's corners, in reading order
 */
public record Stage(List<Point> points) implements Backdrop {
  /** The x of the picture's last column, and the y of its last row. */
  public static final int SPAN = 255;

  public static final int CORNERS = 4;
  public static final int MOST_POINTS = 64;

  /** Each of its numbers is from 0 to 255. */
  public record Point(int x, int y, int nearness) {
    public Point {
      if (((x | y | nearness) & ~255) != 0) {
        throw new IllegalArgumentException("a stage's point needs numbers from 0 to 255");
      }
    }

    static Point corner(int index, int nearness) {
      return new Point(index % 2 * SPAN, index / 2 * SPAN, nearness);
    }
  }

  public Stage(List<Point> points) {
    this.points = List.copyOf(points);
    if (points.size() < CORNERS
        || points.size() > MOST_POINTS
        || IntStream.range(0, CORNERS)
            .anyMatch(i -> !points.get(i).equals(Point.corner(i, points.get(i).nearness())))) {
      throw new IllegalArgumentException(
          "a stage starts with the picture's corners, and has up to " + MOST_POINTS + " points");
    }
  }

  /** Clockwise, by Bowyer and Watson's method. Of points in one place, the first counts. */
  public List<List<Point>> triangles() {
    List<List<Point>> triangles = new ArrayList<>();
    triangles.add(List.of(points.get(0), points.get(1), points.get(3)));
    triangles.add(List.of(points.get(0), points.get(3), points.get(2)));
    for (Point point : points.subList(CORNERS, points.size())) {
      List<List<Point>> broken = triangles.stream().filter(t -> isInCircle(t, point)).toList();
      triangles.removeAll(broken);
      Set<List<Point>> rim = new LinkedHashSet<>();
      for (List<Point> triangle : broken) {
        for (int i = 0; i < 3; i++) {
          if (!rim.remove(List.of(triangle.get((i + 1) % 3), triangle.get(i)))) {
            rim.add(List.of(triangle.get(i), triangle.get((i + 1) % 3)));
          }
        }
      }
      rim.stream()
          .filter(edge -> side(edge.get(0), edge.get(1), point.x, point.y) > 0)
          .forEach(edge -> triangles.add(List.of(edge.get(0), edge.get(1), point)));
    }
    return triangles;
  }

  /** Twice the area between an edge and a place; above 0 on the edge's right. */
  private static double side(Point from, Point to, double x, double y) {
    return (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x);
  }

  private static boolean isInCircle(List<Point> triangle, Point point) {
    double determinant = 0;
    for (int i = 0; i < 3; i++) {
      long across = (long) triangle.get(i).x - point.x;
      long down = (long) triangle.get(i).y - point.y;
      determinant +=
          (double) (across * across + down * down)
              * side(triangle.get((i + 1) % 3), triangle.get((i + 2) % 3), point.x, point.y);
    }
    return determinant > 0;
  }

  @Override
  public void paint(Picture picture, List<Shape> objects, float[] nearness) {
    triangles().forEach(triangle -> paint(triangle, picture.size(), nearness));
  }

  private static void paint(List<Point> triangle, Size size, float[] nearness) {
    double perColumn = (double) SPAN / Math.max(1, size.width() - 1);
    double perRow = (double) SPAN / Math.max(1, size.height() - 1);
    double area = side(triangle.get(0), triangle.get(1), triangle.get(2).x, triangle.get(2).y);
    for (int row = 0; row < size.height(); row++) {
      double left = 0;
      double right = size.width() - 1;
      double first = 0;
      double slope = 0;
      for (int i = 0; i < 3; i++) {
        // The weight of the corner opposite an edge is linear along the row, and 0 on that edge.
        Point from = triangle.get((i + 1) % 3);
        Point to = triangle.get((i + 2) % 3);
        double weight = side(from, to, 0, row * perRow) / area;
        double growth = (from.y - to.y) * perColumn / area;
        double crossing = (-1e-9 - weight) / growth;
        left = growth >= 0 ? Math.max(left, crossing) : left;
        right = growth < 0 ? Math.min(right, crossing) : right;
        first += weight * triangle.get(i).nearness;
        slope += growth * triangle.get(i).nearness;
      }
      for (int x = (int) Math.ceil(left); x <= right; x++) {
        nearness[row * size.width() + x] = (float) (first + slope * x);
      }
    }
  }
}
