package org.ringside.server.cues.cutout;

import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Points;

/**
 * A line that the user drew, on an object or off it.
 *
 * @param points in the picture, as {@link Points} packs them
 */
public record Stroke(boolean onObject, int radiusPx, List<Integer> points) {
  private static final int RIM_PX = 2;

  public Stroke {
    points = List.copyOf(points);
  }

  /** Without its rim, which easily slips over the edge of a limb. */
  Stroke core() {
    return new Stroke(onObject, Math.max(0, radiusPx - RIM_PX), points);
  }

  /** For each pixel: 1 if the last stroke over it is on the object, −1 if off it, else 0. */
  static byte[] marks(List<Stroke> strokes, Size size) {
    byte[] marks = new byte[size.area()];
    for (Stroke stroke : strokes) {
      for (int i = 0; i < stroke.points.size(); i++) {
        for (int point : Points.line(stroke.points.get(Math.max(0, i - 1)), stroke.points.get(i))) {
          stroke.dab(point, size, marks);
        }
      }
    }
    return marks;
  }

  private void dab(int centre, Size size, byte[] marks) {
    int right = Math.min(size.width() - 1, Points.x(centre) + radiusPx);
    int bottom = Math.min(size.height() - 1, Points.y(centre) + radiusPx);
    for (int y = Math.max(0, Points.y(centre) - radiusPx); y <= bottom; y++) {
      for (int x = Math.max(0, Points.x(centre) - radiusPx); x <= right; x++) {
        if (Points.squaredDistance(centre, Points.at(x, y)) <= radiusPx * radiusPx) {
          marks[y * size.width() + x] = (byte) (onObject ? 1 : -1);
        }
      }
    }
  }
}
