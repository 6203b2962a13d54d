package org.ringside.server.cues;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Points;
import org.ringside.server.cues.outline.Shape;

/**
 * Gives objects the nearness of the ground that they stand on, steadily from picture to picture.
 */
public final class Footing {
  /** An object stands out from what is behind it by at least this. */
  private static final float LEAST_RELIEF = 24;

  private static final float ABOVE_GROUND = 2;

  /** A jump, or a foot that is hidden for a moment, must not throw an object backwards. */
  private static final float SHARE_OF_NEW = 0.2f;

  private record Stand(Rect bounds, float nearness) {}

  private List<Stand> before = List.of();
  private List<Stand> now = new ArrayList<>();

  /** In one picture alone. {@code backdrop} is as {@link Backdrop#paint} leaves it. */
  public static int nearness(Shape shape, int ground, float[] backdrop, Size size) {
    double[] behind =
        shape.outlines().stream()
            .flatMapToInt(outline -> Arrays.stream(outline.stretch(0, outline.length())))
            .mapToDouble(point -> backdrop[Points.y(point) * size.width() + Points.x(point)])
            .sorted()
            .toArray();
    float underfoot = backdrop[Points.y(ground) * size.width() + Points.x(ground)];
    double nearness = Math.max(underfoot + ABOVE_GROUND, behind[behind.length / 4] + LEAST_RELIEF);
    return (int) Math.min(Pose.NEAREST, Math.round(nearness));
  }

  /** Blends in the nearness of the object that lay most where this one does. */
  public int steadied(Shape shape, int nearness) {
    Rect bounds = shape.bounds();
    float last =
        before.stream()
            .filter(stand -> overlap(stand.bounds, bounds) > 0.2)
            .max(Comparator.comparingDouble(stand -> overlap(stand.bounds, bounds)))
            .map(Stand::nearness)
            .orElse((float) nearness);
    float blended = last + SHARE_OF_NEW * (nearness - last);
    now.add(new Stand(bounds, blended));
    return Math.round(blended);
  }

  /** Upright figures for all of one picture's objects; then goes on to the next picture. */
  List<Figure> stand(List<Shape> shapes, float[] backdrop, Size size) {
    List<Figure> figures = new ArrayList<>();
    for (Shape shape : shapes) {
      int alone = nearness(shape, shape.lowestPoint(), backdrop, size);
      figures.add(new Figure(shape, Pose.upright(steadied(shape, alone))));
    }
    nextPicture();
    return figures;
  }

  public void nextPicture() {
    before = now;
    now = new ArrayList<>();
  }

  /** Intersection over union. */
  private static double overlap(Rect a, Rect b) {
    double shared =
        area(
            new Rect(
                Math.max(a.left(), b.left()),
                Math.max(a.top(), b.top()),
                Math.min(a.right(), b.right()),
                Math.min(a.bottom(), b.bottom())));
    return shared / (area(a) + area(b) - shared);
  }

  private static double area(Rect box) {
    return (double) Math.max(0, box.right() - box.left()) * Math.max(0, box.bottom() - box.top());
  }
}
