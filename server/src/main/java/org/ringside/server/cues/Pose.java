package org.ringside.server.cues;

import java.util.Arrays;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Points;
import org.ringside.server.cues.outline.Shape;

/**
 * Where a flat object stands.
 *
 * @param nearness at its ground point: inverse depth, from 0 at the far end of the scene to {@link
 *     #NEAREST}
 * @param ground a pixel, as {@link Points} packs it
 * @param turnDegrees above 0, its right side is nearer
 * @param leanDegrees above 0, its top is nearer
 */
public record Pose(int nearness, int ground, int turnDegrees, int leanDegrees) {
  public static final int NEAREST = 255;
  public static final int MOST_DEGREES = 90;

  static Pose upright(int nearness) {
    return new Pose(nearness, 0, 0, 0);
  }

  boolean isTilted() {
    return turnDegrees != 0 || leanDegrees != 0;
  }

  /** Seen edge on, an object as long as the picture would span the scene's whole depth. */
  void paint(Shape shape, Size size, float[] target) {
    int width = size.width();
    if (!isTilted()) {
      shape.fill(
          (y, left, right) -> Arrays.fill(target, y * width + left, y * width + right, nearness));
      return;
    }
    double perPixel = (double) NEAREST / Math.max(width, size.height());
    double perColumn = perPixel * Math.sin(Math.toRadians(turnDegrees));
    double perRow = -perPixel * Math.sin(Math.toRadians(leanDegrees));
    shape.fill(
        (y, left, right) -> {
          double ofRow = nearness + perRow * (y - Points.y(ground));
          for (int x = left; x < right; x++) {
            double value = ofRow + perColumn * (x - Points.x(ground));
            target[y * width + x] = (float) Math.min(Math.max(value, 0), NEAREST);
          }
        });
  }
}
