package org.ringside.server.depth.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/**
 * The walls, floor and ceiling round a camera: large planes with next to nothing behind them. A
 * bare wall is known by its edges alone, which it shares with the others. A plane is the vector
 * whose product with a ray is the inverse distance along it.
 */
final class Walls {
  private static final int MAX_PLANES = 8;
  private static final int TRIALS = 2500;
  private static final int SQUARE_TRIALS = 150;
  private static final int SHORTLIST = 150;
  private static final int REFITS = 3;
  private static final double PENALTY_PER_POINT_BEHIND = 2;
  private static final double BEHIND_TOLERANCES = 3;

  /** What a point counts for that another plane has already. */
  private static final double SHARED_POINT = 0.3;

  private static final double LEAST_SCORE = 8;

  /** A new plane must hide the others over this share of the sphere. */
  private static final double LEAST_NEW_SHARE = 0.02;

  /** Three points of one plane are looked for within about 70° of each other. */
  private static final double NEARBY_COSINE = 0.35;

  private static final List<Vec3> ALL_ROUND =
      IntStream.range(0, 400)
          .mapToObj(
              i -> {
                double y = (i + 0.5) / 200 - 1;
                double radius = Math.sqrt(1 - y * y);
                return new Vec3(radius * Math.sin(2.39996 * i), y, radius * Math.cos(2.39996 * i));
              })
          .toList();

  /** A ray of the camera's frame, and the inverse distance that was measured along it. */
  record Point(Vec3 ray, double inverse) {
    double inFrontOf(Vec3 plane) {
      return inverse - plane.dot(ray);
    }
  }

  private final List<Vec3> planes = new ArrayList<>();
  private float[] row = new float[0];

  /** Finds them anew. A point within {@code tolerance}, in inverse distance, lies on a plane. */
  void find(List<Point> points, double tolerance) {
    planes.clear();
    if (points.size() < LEAST_SCORE) {
      return;
    }
    Search search = new Search(points, tolerance);
    List<Vec3> candidates =
        search.shortlist(
            IntStream.range(0, TRIALS).mapToObj(trial -> search.guess()).toList(), SHORTLIST);
    while (planes.size() < MAX_PLANES) {
      List<Vec3> tried = new ArrayList<>(candidates);
      tried.addAll(search.shortlist(search.squareGuesses(), SHORTLIST / 10));
      Optional<Vec3> best =
          search.ranked(tried).stream().filter(plane -> isNew(plane, tolerance)).findFirst();
      if (best.isEmpty() || search.score(best.get()) < LEAST_SCORE) {
        return;
      }
      planes.add(best.get());
      search.claim(best.get());
    }
  }

  /** Fits the same planes to better points. */
  void refit(List<Point> points, double tolerance) {
    planes.replaceAll(plane -> fit(fit(plane, points, 2 * tolerance), points, tolerance));
  }

  /** The nearest plane's inverse distance for each pixel of a row, at least {@code farthest}. */
  void draw(Globe globe, int y, float farthest, float[] out) {
    if (row.length != globe.width) {
      row = new float[globe.width];
    }
    int at = y * globe.width;
    Arrays.fill(out, at, at + row.length, planes.isEmpty() ? 0 : farthest);
    for (Vec3 plane : planes) {
      globe.dotRow(plane, y, row);
      for (int x = 0; x < row.length; x++) {
        out[at + x] = row[x] > out[at + x] ? row[x] : out[at + x];
      }
    }
  }

  private boolean isNew(Vec3 plane, double tolerance) {
    int hidden = 0;
    for (Vec3 ray : ALL_ROUND) {
      double nearest = 0;
      for (Vec3 other : planes) {
        nearest = Math.max(nearest, other.dot(ray));
      }
      hidden += plane.dot(ray) > nearest + 2 * tolerance ? 1 : 0;
    }
    return hidden >= LEAST_NEW_SHARE * ALL_ROUND.size()
        && planes.stream().allMatch(other -> other.angleToRadians(plane) > Math.toRadians(20));
  }

  /** By least squares, held back a little so that points in a line cannot spin it. */
  private static Vec3 fit(Vec3 plane, List<Point> points, double tolerance) {
    double hold = 0.02;
    Vec3 byX = new Vec3(hold, 0, 0);
    Vec3 byY = new Vec3(0, hold, 0);
    Vec3 byZ = new Vec3(0, 0, hold);
    Vec3 pull = Vec3.ZERO;
    for (Point point : points) {
      double miss = point.inFrontOf(plane);
      if (Math.abs(miss) < tolerance) {
        byX = byX.plus(point.ray.times(point.ray.x()));
        byY = byY.plus(point.ray.times(point.ray.y()));
        byZ = byZ.plus(point.ray.times(point.ray.z()));
        pull = pull.plus(point.ray.times(miss));
      }
    }
    return plane.plus(solve(new Mat3(byX, byY, byZ), pull));
  }

  private static Vec3 solve(Mat3 rows, Vec3 values) {
    Mat3 adjugate =
        new Mat3(
                rows.row1().cross(rows.row2()),
                rows.row2().cross(rows.row0()),
                rows.row0().cross(rows.row1()))
            .transposed();
    return adjugate.times(values).times(1 / rows.determinant());
  }

  private final class Search {
    private final List<Point> points;
    private final double tolerance;
    private final double[] worth;
    private final SplittableRandom random = new SplittableRandom(1);

    Search(List<Point> points, double tolerance) {
      this.points = points;
      this.tolerance = tolerance;
      worth = new double[points.size()];
      Arrays.fill(worth, 1);
    }

    /** Not a number if its three points lie in a line. */
    Vec3 guess() {
      Point a = any();
      Point b = near(a);
      Point c = near(a);
      return solve(new Mat3(a.ray, b.ray, c.ray), new Vec3(a.inverse, b.inverse, c.inverse));
    }

    /** Rooms are mostly square: one point fixes a plane opposite one found, or square to two. */
    List<Vec3> squareGuesses() {
      List<Vec3> guesses = new ArrayList<>();
      for (int trial = 0; trial < SQUARE_TRIALS && !planes.isEmpty(); trial++) {
        Vec3 first = planes.get(random.nextInt(planes.size())).normalised();
        Vec3 across = first.cross(planes.get(random.nextInt(planes.size())).normalised());
        Vec3 normal = across.length() > 0.5 ? across : first;
        Point point = any();
        guesses.add(normal.times(point.inverse / normal.dot(point.ray)));
      }
      return guesses;
    }

    private Point any() {
      return points.get(random.nextInt(points.size()));
    }

    private Point near(Point first) {
      Point point = any();
      for (int tries = 0; tries < 10 && point.ray.dot(first.ray) < NEARBY_COSINE; tries++) {
        point = any();
      }
      return point;
    }

    /** The best guesses, fitted; no more than a few of them face the same way. */
    List<Vec3> shortlist(List<Vec3> guesses, int count) {
      List<Vec3> best = new ArrayList<>();
      for (Vec3 guess : ranked(guesses)) {
        if (best.size() < count
            && isNew(guess, tolerance)
            && best.stream()
                    .filter(other -> other.normalised().dot(guess.normalised()) > 0.97)
                    .count()
                < 3) {
          Vec3 plane = guess;
          for (int round = 0; round < REFITS; round++) {
            plane = fit(plane, points, tolerance);
          }
          best.add(plane);
        }
      }
      return best;
    }

    /** Those with more for them than against, the best first. */
    List<Vec3> ranked(List<Vec3> candidates) {
      double[] scores = candidates.stream().mapToDouble(this::score).toArray();
      return IntStream.range(0, scores.length)
          .filter(i -> scores[i] > 0)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> -scores[i]))
          .map(candidates::get)
          .toList();
    }

    double score(Vec3 plane) {
      double score = 0;
      for (int i = 0; i < worth.length && score > -0.1 * worth.length; i++) {
        double inFront = points.get(i).inFrontOf(plane);
        score +=
            Math.abs(inFront) < tolerance
                ? worth[i]
                : inFront < -BEHIND_TOLERANCES * tolerance ? -PENALTY_PER_POINT_BEHIND : 0;
      }
      return score;
    }

    void claim(Vec3 plane) {
      for (int i = 0; i < worth.length; i++) {
        worth[i] =
            Math.abs(points.get(i).inFrontOf(plane)) < 2 * tolerance ? SHARED_POINT : worth[i];
      }
    }
  }
}
