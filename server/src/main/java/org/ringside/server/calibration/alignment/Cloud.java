package org.ringside.server.calibration.alignment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.common.Sample;

/**
 * Points on surfaces, in any unit.
 *
 * @param sensor what saw them, from the origin; null if that is not known
 */
public record Cloud(List<Vec3> points, @Nullable Sensor sensor) {
  static final int LEAST_POINTS = 300;
  private static final double SPACING_STEP = 1.12;
  private static final double FINEST_PER_EXTENT = 1e-5;
  private static final int LEAST_PER_CUBE = 2;
  private static final double LEAST_SHARE_TOGETHER = 0.75;
  private static final int POINTS_SURVEYED = 100_000;

  /** A depth camera at the origin. The space before what it measured is empty. */
  record Sensor(Camera camera, DepthMap depth) {
    /** Whether it saw past a point by more than the margin, at that pixel and all round it. */
    boolean seesThrough(Vec3 point, double margin) {
      if (!Poses.sees(camera, point)) {
        return false;
      }
      Vec3 pixel = camera.project(point);
      int width = depth.size().width();
      for (int dy = -2; dy <= 2; dy += 2) {
        for (int dx = -2; dx <= 2; dx += 2) {
          int x = Math.max(0, Math.min(width - 1, (int) pixel.x() + dx));
          int y = Math.max(0, Math.min(depth.size().height() - 1, (int) pixel.y() + dy));
          float inverse = depth.inverseDepth()[y * width + x];
          if (!(inverse > 0 && 1 / inverse > pixel.z() + margin)) {
            return false;
          }
        }
      }
      return true;
    }
  }

  public static Cloud read(Path plyFile) {
    List<Vec3> points = PlyFile.read(plyFile).stream().distinct().toList();
    if (points.size() < LEAST_POINTS) {
      throw new InputException(
          "%s has %d distinct points, and aligning takes at least %d. Export a denser cloud."
              .formatted(plyFile, points.size(), LEAST_POINTS));
    }
    return new Cloud(points, null);
  }

  /** In the camera's own frame, whatever pose its calibration has. */
  static Cloud seenBy(Camera calibration, DepthMap depth) {
    Camera camera = Poses.posed(calibration.scaledTo(depth.size()), Mat3.IDENTITY, Vec3.ZERO);
    List<Vec3> points = new ArrayList<>();
    for (int y = 0; y < depth.size().height(); y++) {
      for (int x = 0; x < depth.size().width(); x++) {
        float inverse = depth.inverseDepth()[y * depth.size().width() + x];
        if (inverse > 0 && Float.isFinite(inverse)) {
          points.add(camera.unproject(x, y, 1 / inverse));
        }
      }
    }
    return new Cloud(points, new Sensor(camera, depth));
  }

  /**
   * The side of the cubes of which the points fill about so many, or the least at which they still
   * join up. Every length in alignment follows from it, so units do not matter.
   */
  double spacingFor(int cubes) {
    List<Vec3> surveyed = Sample.evenly(points, POINTS_SURVEYED);
    Vec3 one = surveyed.get(surveyed.size() / 2);
    double extent =
        Math.max(Float.MIN_NORMAL, Median.of(surveyed.stream().mapToDouble(one::distanceTo)));
    double side = 4 * extent / Math.sqrt(cubes);
    int[] filled = filled(surveyed, side);
    while (filled.length > cubes || !joinsUp(filled, surveyed.size())) {
      side *= SPACING_STEP;
      filled = filled(surveyed, side);
    }
    for (; side > FINEST_PER_EXTENT * extent; side /= SPACING_STEP) {
      int[] finer = filled(surveyed, side / SPACING_STEP);
      // Points that come in near-identical twins join up at any size, but fill no more cubes.
      boolean exhausted = filled.length >= LEAST_POINTS / 3 && finer.length <= filled.length;
      if (finer.length > cubes || exhausted || !joinsUp(finer, surveyed.size())) {
        break;
      }
      filled = finer;
    }
    return side;
  }

  private static boolean joinsUp(int[] filled, int points) {
    return Arrays.stream(filled).sum() >= LEAST_SHARE_TOGETHER * points;
  }

  /** How many points each cube has. A lone one is a stray. */
  private static int[] filled(List<Vec3> points, double side) {
    Cells cells = new Cells(side);
    for (Vec3 point : points) {
      long key = cells.key(point);
      cells.put(key, Math.max(0, cells.get(key)) + 1);
    }
    return cells.values().filter(count -> count >= LEAST_PER_CUBE).toArray();
  }
}
