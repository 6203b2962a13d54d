package org.ringside.server.labelling.project;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.cutout.Stroke;
import org.ringside.server.cues.outline.Points;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Labels.Item;

/** A labelled object. From each of its keys it is followed to the next. */
public record Subject(int id, String name, Stance stance, NavigableMap<Integer, Keyframe> keys) {
  public static final int MOST_NAME_LENGTH = 60;

  /**
   * A frame that the user has worked on. An empty shape ends the object.
   *
   * @param byStrokesAlone whether the shape may be made anew from the strokes
   */
  public record Keyframe(Shape shape, List<Stroke> strokes, boolean byStrokesAlone) {}

  /**
   * How an object stands, in all its frames.
   *
   * @param nearness null to take that of the ground
   * @param ground null for the lowest point of the outline
   */
  public record Stance(
      @Nullable Integer nearness, @Nullable Offset ground, int turnDegrees, int leanDegrees) {
    public static final Stance UPRIGHT = new Stance(null, null, 0, 0);
  }

  /** From the middle of the bottom of an object's box, so that it goes along with the object. */
  public record Offset(int acrossPx, int downPx) {
    public static Offset of(int point, Shape shape) {
      Rect box = shape.bounds();
      return new Offset(
          Points.x(point) - (box.left() + box.right()) / 2, Points.y(point) - box.bottom());
    }
  }

  public Subject {
    keys = Collections.unmodifiableNavigableMap(new TreeMap<>(keys));
  }

  /** Null removes the key. */
  public Subject withKey(int frame, @Nullable Keyframe key) {
    NavigableMap<Integer, Keyframe> changed = new TreeMap<>(keys);
    changed.compute(frame, (unused, old) -> key);
    return new Subject(id, name, stance, changed);
  }

  /** For a shape that is not empty, in a picture {@code scale} times the size of the labels. */
  Item item(Shape shape, Size size, double scale) {
    int ground = shape.lowestPoint();
    Offset offset = stance.ground;
    if (offset != null) {
      Rect box = shape.bounds();
      int x = (box.left() + box.right()) / 2 + (int) Math.round(scale * offset.acrossPx);
      int y = box.bottom() + (int) Math.round(scale * offset.downPx);
      ground =
          Points.at(
              Math.min(Math.max(x, 0), size.width() - 1),
              Math.min(Math.max(y, 0), size.height() - 1));
    }
    return new Item(shape, ground, stance.nearness, stance.turnDegrees, stance.leanDegrees);
  }
}
