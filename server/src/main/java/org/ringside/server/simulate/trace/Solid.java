package org.ringside.server.simulate.trace;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Vec3;

/**
 * A painted shape in its place.
 *
 * @param glow how brightly it shines by itself, as a multiple of its paint
 */
public record Solid(Shape shape, Pose pose, Paint paint, double glow) {
  public Solid(Shape shape, Pose pose, Paint paint) {
    this(shape, pose, paint, 0);
  }

  /** The six sides of a box that stands on the origin of {@code base}. */
  public static List<Solid> box(Pose base, double width, double height, double depth, Paint paint) {
    Pose middle = base.moved(0, height / 2, 0);
    List<Solid> sides = new ArrayList<>();
    for (int side = -1; side <= 1; side += 2) {
      Pose front = middle.moved(0, 0, side * depth / 2);
      Pose flank = middle.moved(side * width / 2, 0, 0).turned(Math.PI / 2);
      Pose lid = middle.moved(0, side * height / 2, 0).pitched(Math.PI / 2);
      sides.add(new Solid(new Panel(width, height), front, paint));
      sides.add(new Solid(new Panel(depth, height), flank, paint));
      sides.add(new Solid(new Panel(width, depth), lid, paint));
    }
    return sides;
  }

  /** A lathe with sharp creases, in pieces, because edges are only smoothed between solids. */
  public static List<Solid> creased(Lathe lathe, Pose pose, Paint paint) {
    return lathe.pieces().stream().map(piece -> new Solid(piece, pose, paint)).toList();
  }

  /** This solid, with its pose taken as relative to {@code frame}. */
  public Solid carriedBy(Pose frame) {
    Vec3 origin = frame.point(pose.origin().x(), pose.origin().y(), pose.origin().z());
    return new Solid(
        shape, new Pose(frame.localToWorld().times(pose.localToWorld()), origin), paint, glow);
  }

  /** The corners of a box round the solid, in the world. */
  public List<Vec3> corners() {
    Vec3 low = shape.low();
    Vec3 high = shape.high();
    List<Vec3> corners = new ArrayList<>(8);
    for (int corner = 0; corner < 8; corner++) {
      corners.add(
          pose.point(
              ((corner & 1) == 0 ? low : high).x(),
              ((corner & 2) == 0 ? low : high).y(),
              ((corner & 4) == 0 ? low : high).z()));
    }
    return corners;
  }
}
