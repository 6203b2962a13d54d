package org.ringside.server.depth.sphere;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Rect;
import org.ringside.server.depth.matching.MatchedRig;
import org.ringside.server.depth.matching.Steps;
import org.ringside.server.depth.matching.ViewMatcher;
import org.ringside.server.depth.pixels.PackedPicture;
import org.ringside.server.depth.pixels.Region;

/**
 * The best depth of one 360° camera. A survey at half the size finds the walls, which guide the
 * fine match, and sees nearer to the epipoles. Results are there once the steps have run.
 */
final class SphereEstimator {

  /** How much less a wall's label costs than others: enough only where all cost alike. */
  private static final int WALL_FAVOUR = 4;

  private static final float ON_WALL_PX = 0.3f;

  /** Off texture, a depth with less parallax from a wall than this is the wall's. */
  private static final float NEAR_WALL_PX = 1;

  /** A match that is trusted less than this cannot lie behind a wall. */
  private static final float WEAK_WEIGHT = 0.02f;

  /** Points are taken from cells of this angle, so that a plane counts by its area. */
  private static final double CELL_RADIANS = Math.toRadians(4);

  private final SphereMatcher matcher;
  private final Walls walls = new Walls();
  private final Map<Integer, PackedPicture> halved = new HashMap<>();
  private final Level rough;
  private final Level fine;
  private final float[] wallDepth;
  private final float[] despeckled;
  private final short[] expected;
  private final int[] codes;

  /** A view at one size, with its depth. */
  private static final class Level {
    final SphereView view;
    final SphereFilters filters;
    final Region whole;
    final float[] found;

    Level(SphereView view) {
      this.view = view;
      filters = new SphereFilters(view);
      whole = Region.whole(view.camera().size());
      found = new float[view.camera().size().area()];
    }
  }

  SphereEstimator(MatchedRig<SphereView> rig, int index, DepthRange range, SphereMatcher matcher) {
    this.matcher = matcher;
    List<Camera> cameras = rig.shrunk();
    List<Integer> neighbours = rig.neighbours(index);
    rough = new Level(SphereView.forSurvey(cameras, index, neighbours, range));
    fine = new Level(SphereView.of(cameras, index, neighbours, range));
    halved.put(index, new PackedPicture(cameras.get(index).size(), 2));
    neighbours.forEach(other -> halved.put(other, new PackedPicture(cameras.get(other).size(), 2)));
    wallDepth = new float[fine.found.length];
    despeckled = new float[fine.found.length];
    expected = new short[fine.found.length];
    codes = new int[fine.found.length];
  }

  SphereView view() {
    return fine.view;
  }

  /** Gives inverse distances at half the size. */
  float[] survey(Steps steps, IntFunction<PackedPicture> pictures) {
    halved.forEach((camera, small) -> steps.add(() -> small.readHalved(pictures.apply(camera))));
    matcher.match(
        steps,
        rough.view,
        camera -> Objects.requireNonNull(halved.get(camera)),
        rough.whole,
        ViewMatcher.NO_EXPECTATIONS,
        0,
        rough.found);
    return rough.found;
  }

  /** Straight after a survey: those of its inverse distances that are beyond doubt. */
  float[] certain() {
    Globe globe = rough.view.globe;
    float[] certain = new float[rough.found.length];
    for (int pixel = 0; pixel < certain.length; pixel++) {
      certain[pixel] =
          isCertain(rough, pixel % globe.width, pixel / globe.width) ? rough.found[pixel] : 0;
    }
    return certain;
  }

  /** Straight after a survey: gives inverse distances at the full size. */
  float[] refine(Steps steps, IntFunction<PackedPicture> pictures) {
    SphereView view = fine.view;
    int rows = view.globe.height;
    long[] colours = pictures.apply(view.index()).pixels;
    steps.add(() -> walls.find(points(rough), ON_WALL_PX * rough.view.step()));
    steps.forEachRow(rows, this::expectWalls);
    matcher.match(steps, view, pictures, fine.whole, expected, WALL_FAVOUR, fine.found);
    steps.add(() -> walls.refit(points(fine), ON_WALL_PX * view.step()));
    steps.forEachRow(rows, this::complete);
    steps.forEachRow(rows, y -> fine.filters.prepareMedian(matcher.weights, fine.found, codes, y));
    steps.forEachRow(rows, y -> fine.filters.median(colours, codes, fine.found, despeckled, y));
    steps.forEachRow(rows, y -> fine.filters.smooth(colours, despeckled, fine.found, y));
    return fine.found;
  }

  private boolean isCertain(Level level, int x, int y) {
    return matcher.sure[y * level.view.globe.width + x]
        && !level.filters.nearJump(level.found, x, y);
  }

  /** The most trusted of the certain points in each cell. */
  private List<Walls.Point> points(Level level) {
    Globe globe = level.view.globe;
    List<Walls.Point> points = new ArrayList<>();
    int high = 1 + (int) (CELL_RADIANS * globe.camera.intrinsics().fy());
    for (int top = 0; top + high <= globe.height; top += high) {
      double cosine = Math.max(0.05, globe.cosDip[top + high / 2]);
      int wide = 1 + (int) (CELL_RADIANS * globe.camera.intrinsics().fx() / cosine);
      for (int left = 0; left + wide <= globe.width; left += wide) {
        int best = mostTrusted(level, new Rect(left, top, left + wide, top + high));
        if (best >= 0) {
          points.add(
              new Walls.Point(
                  globe.ray(best % globe.width, best / globe.width), level.found[best]));
        }
      }
    }
    return points;
  }

  private int mostTrusted(Level level, Rect cell) {
    int best = -1;
    float most = 0;
    for (int y = cell.top(); y < cell.bottom(); y++) {
      for (int x = cell.left(); x < cell.right(); x++) {
        int pixel = y * level.view.globe.width + x;
        if (matcher.weights[pixel] > most && isCertain(level, x, y)) {
          most = matcher.weights[pixel];
          best = pixel;
        }
      }
    }
    return best;
  }

  private void expectWalls(int y) {
    SphereView view = fine.view;
    walls.draw(view.globe, y, view.farthest, wallDepth);
    for (int pixel = y * view.globe.width; pixel < (y + 1) * view.globe.width; pixel++) {
      expected[pixel] = wallDepth[pixel] > 0 ? view.nearestLabel(wallDepth[pixel]) : -1;
    }
  }

  /** Brings in the survey where the fine match is blind, and the walls where it is unsure. */
  private void complete(int y) {
    SphereView view = fine.view;
    walls.draw(view.globe, y, view.farthest, wallDepth);
    for (int x = 0; x < view.globe.width; x++) {
      int pixel = y * view.globe.width + x;
      boolean blind = matcher.weights[pixel] <= 2 * SphereMatcher.BLIND;
      float depth = blind ? rough.found[y / 2 * rough.view.globe.width + x / 2] : fine.found[pixel];
      float wall = Math.min(wallDepth[pixel], view.nearest);
      float inFrontPx = (depth - wall) / view.step();
      float near = blind ? 3 * NEAR_WALL_PX : NEAR_WALL_PX;
      boolean onWall =
          wall > 0
              && !matcher.sure[pixel]
              && inFrontPx < near
              && (inFrontPx > -near || matcher.weights[pixel] < WEAK_WEIGHT);
      fine.found[pixel] = onWall ? wall : depth;
    }
  }
}
