package org.ringside.model.planning;

import java.util.Arrays;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** What a camera sees of the world, and of another camera's picture. */
public final class FieldOfView {
  private static final double MAX_RADIUS = 12;
  private static final double RADIUS_GROWTH = 1.01;
  private static final double EDGE_PX = 0.5 + 1e-6;
  private static final int GRID_SAMPLES = 20;
  private static final int SIDE_SAMPLES = 16;
  private static final int STEPS_ACROSS = 640;
  private static final int SIDES = 4;

  private final Camera camera;
  private final double trustedRadius;

  FieldOfView(Camera camera) {
    this.camera = camera;
    trustedRadius = trustedRadius(camera.distortion());
  }

  /**
   * How far from the axis, on the plane z = 1, a lens model still spreads rays outwards. Farther
   * out its polynomial folds back into the picture.
   */
  public static double trustedRadius(Distortion lens) {
    double radius = lens.isNone() ? MAX_RADIUS : 0.05;
    for (double shown = 0; radius < MAX_RADIUS; radius *= RADIUS_GROWTH) {
      double next = lens.distort(radius, 0).x();
      if (!(next > shown)) {
        return radius / (RADIUS_GROWTH * RADIUS_GROWTH);
      }
      shown = next;
    }
    return radius;
  }

  /** How far from the axis the picture's farthest corner is, on the plane z = 1. */
  public static double cornerRadius(Camera camera) {
    double radius = 0;
    for (int corner = 0; corner < 4; corner++) {
      int x = (corner & 1) * camera.size().width();
      int y = (corner >> 1) * camera.size().height();
      Vec3 ideal = camera.worldToCamera().times(camera.ray(x, y));
      radius = Math.max(radius, Math.hypot(ideal.x(), ideal.y()));
    }
    return radius;
  }

  boolean sees(Vec3 world) {
    Vec3 local = camera.worldToCamera().times(world.minus(camera.position()));
    double reach = trustedRadius * local.z();
    if (reach <= 0 || local.x() * local.x() + local.y() * local.y() > reach * reach) {
      return false;
    }
    Vec3 pixel = camera.project(world);
    return pixel.x() >= -EDGE_PX
        && pixel.y() >= -EDGE_PX
        && pixel.x() <= camera.size().width() - 1 + EDGE_PX
        && pixel.y() <= camera.size().height() - 1 + EDGE_PX;
  }

  /** The share of another camera's picture that this one sees, were the scene at one depth. */
  double shareOf(Camera other, double depth) {
    int seen = 0;
    for (int row = 0; row < GRID_SAMPLES; row++) {
      for (int column = 0; column < GRID_SAMPLES; column++) {
        // A sheared grid, so that no two samples cross a straight edge together.
        double x = (column + (row + 0.5) / GRID_SAMPLES) / GRID_SAMPLES * other.size().width();
        double y = (row + (column + 0.5) / GRID_SAMPLES) / GRID_SAMPLES * other.size().height();
        seen += sees(other.unproject(x - 0.5, y - 0.5, depth)) ? 1 : 0;
      }
    }
    return (double) seen / (GRID_SAMPLES * GRID_SAMPLES);
  }

  /** A large rectangle of a view that this camera sees at every depth of the range. */
  Rect rectangleOf(Camera view, DepthRange range) {
    Size size = view.size();
    int step = Math.max(1, Math.max(size.width(), size.height()) / STEPS_ACROSS);
    int[] insets = new int[SIDES];
    int[] unseen = new int[SIDES];
    while (insets[0] + insets[2] + 2 * step < size.width()
        && insets[1] + insets[3] + 2 * step < size.height()) {
      Arrays.setAll(unseen, side -> unseenAlong(side, inset(size, insets), view, range));
      int worst = Arrays.stream(unseen).max().orElseThrow();
      if (worst == 0) {
        break;
      }
      Arrays.setAll(insets, side -> insets[side] + (2 * unseen[side] > worst ? step : 0));
    }
    // An unseen corner moves both of its sides in, though one is to blame.
    for (int side = 0; side < SIDES; side++) {
      do {
        insets[side] -= step;
      } while (insets[side] >= 0 && unseenAlong(side, inset(size, insets), view, range) == 0);
      insets[side] += step;
    }
    return inset(size, insets);
  }

  private static Rect inset(Size size, int[] insets) {
    return new Rect(insets[0], insets[1], size.width() - insets[2], size.height() - insets[3]);
  }

  /** Sides are numbered left, top, right, bottom. */
  private int unseenAlong(int side, Rect rect, Camera view, DepthRange range) {
    int unseen = 0;
    for (int sample = 0; sample <= SIDE_SAMPLES; sample++) {
      double along = (double) sample / SIDE_SAMPLES;
      double across = side < 2 ? 0 : 1;
      Vec3 ray =
          view.ray(
              rect.left() + (side % 2 == 0 ? across : along) * (rect.right() - 1 - rect.left()),
              rect.top() + (side % 2 == 0 ? along : across) * (rect.bottom() - 1 - rect.top()));
      boolean seen =
          sees(view.position().plus(ray.times(range.near())))
              && sees(view.position().plus(ray.times(range.far())));
      unseen += seen ? 0 : 1;
    }
    return unseen;
  }
}
