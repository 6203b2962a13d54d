package org.ringside.server.depth.pinhole;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.geometry.Lens;
import org.ringside.server.depth.geometry.Mesh;

/**
 * The walls and floor of the scene: large planes with next to nothing behind them. Where pictures
 * cannot tell the depth, because a surface is bare, repeats or is seen by one camera alone, these
 * are by far the best guess.
 */
final class Backdrop {
  /** How much less the backdrop's label costs than others: enough only where all cost alike. */
  static final int FAVOUR = 4;

  private static final double TOLERANCE_PX = 0.35;
  private static final double LEAST_SHARE = 0.03;
  private static final double PENALTY_PER_POINT_BEHIND = 2;

  private static final int MAX_PLANES = 4;
  private static final int MAX_POINTS = 1500;
  private static final int TRIALS = 300;
  private static final int LEAST_POINTS = 30;

  /** A point of the plane z = 1 and its inverse depth make a Vec3; a plane is linear in them. */
  private final List<Vec3> planes = new ArrayList<>();

  private final double tolerance;
  private int[] xs = new int[0];
  private int[] ys = new int[0];

  /** Fits planes to the depths of a view that are {@code certain}; the others are 0. */
  Backdrop(PinholeView view, float[] certain) {
    tolerance = TOLERANCE_PX * view.step();
    List<Vec3> points = sample(view, certain);
    List<Vec3> unexplained = new ArrayList<>(points);
    SplittableRandom random = new SplittableRandom(1);
    while (planes.size() < MAX_PLANES && unexplained.size() >= LEAST_POINTS) {
      Vec3 plane = bestPlane(unexplained, points, random);
      if (!(score(plane, unexplained, points)
          >= Math.max(LEAST_POINTS, LEAST_SHARE * points.size()))) {
        break;
      }
      planes.add(plane);
      unexplained.removeIf(point -> Math.abs(inFront(point, plane)) < 2 * tolerance);
    }
  }

  /** One point from each cell of a grid, so that a plane counts by its area, not its texture. */
  private static List<Vec3> sample(PinholeView view, float[] certain) {
    Lens lens = new Lens(view.camera());
    int cell = 1 + (int) Math.sqrt((double) view.width() * view.height() / MAX_POINTS);
    List<Vec3> points = new ArrayList<>();
    for (int top = 0; top + cell <= view.height(); top += cell) {
      for (int left = 0; left + cell <= view.width(); left += cell) {
        for (int i = 0; i < cell * cell; i++) {
          int x = left + i % cell;
          int y = top + i / cell;
          if (certain[y * view.width() + x] > 0) {
            Vec3 ideal = lens.ideal(x, y);
            points.add(new Vec3(ideal.x(), ideal.y(), certain[y * view.width() + x]));
            break;
          }
        }
      }
    }
    return points;
  }

  private Vec3 bestPlane(List<Vec3> unexplained, List<Vec3> all, SplittableRandom random) {
    Vec3 best = Vec3.ZERO;
    double bestScore = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Vec3 plane =
          through(
              List.of(
                  any(unexplained, random), any(unexplained, random), any(unexplained, random)));
      double score = score(plane, unexplained, all);
      if (score > bestScore) {
        best = plane;
        bestScore = score;
      }
    }
    for (int round = 0; round < 3; round++) {
      Vec3 plane = best;
      best =
          through(
              unexplained.stream()
                  .filter(point -> Math.abs(inFront(point, plane)) < tolerance)
                  .toList());
    }
    return best;
  }

  private static Vec3 any(List<Vec3> points, SplittableRandom random) {
    return points.get(random.nextInt(points.size()));
  }

  private double score(Vec3 plane, List<Vec3> unexplained, List<Vec3> all) {
    double score = 0;
    for (Vec3 point : unexplained) {
      score += Math.abs(inFront(point, plane)) < tolerance ? 1 : 0;
    }
    for (Vec3 point : all) {
      score -= inFront(point, plane) < -3 * tolerance ? PENALTY_PER_POINT_BEHIND : 0;
    }
    return score;
  }

  private static double inFront(Vec3 point, Vec3 plane) {
    return point.z() - (plane.x() * point.x() + plane.y() * point.y() + plane.z());
  }

  /** By least squares; not a number if the points lie in a line. */
  private static Vec3 through(List<Vec3> points) {
    Vec3 byX = Vec3.ZERO;
    Vec3 byY = Vec3.ZERO;
    Vec3 byOne = Vec3.ZERO;
    Vec3 byDepth = Vec3.ZERO;
    for (Vec3 point : points) {
      Vec3 terms = new Vec3(point.x(), point.y(), 1);
      byX = byX.plus(terms.times(point.x()));
      byY = byY.plus(terms.times(point.y()));
      byOne = byOne.plus(terms);
      byDepth = byDepth.plus(terms.times(point.z()));
    }
    Mat3 adjugate = new Mat3(byY.cross(byOne), byOne.cross(byX), byX.cross(byY));
    return adjugate.times(byDepth).times(1 / byX.dot(adjugate.row0()));
  }

  /** Draws the nearest plane's inverse depth as a view of the same camera sees it; 0 for none. */
  void draw(PinholeView view, int y, float[] depth) {
    int width = view.width();
    if (xs.length < width + Mesh.CELL) {
      xs = Mesh.rowBuffer(width);
      ys = Mesh.rowBuffer(width);
    }
    view.rays().mapRow(y, 0, width, xs, ys);
    int row = y * width;
    float farthest = (float) view.sweep().inverseDepth(0);
    Arrays.fill(depth, row, row + width, planes.isEmpty() ? 0 : farthest);
    for (Vec3 plane : planes) {
      for (int x = 0; x < width; x++) {
        float here = (float) ((plane.x() * xs[x] + plane.y() * ys[x]) * Lens.RAY_UNIT + plane.z());
        depth[row + x] = here > depth[row + x] ? here : depth[row + x];
      }
    }
  }
}
