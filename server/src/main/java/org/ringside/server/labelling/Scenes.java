package org.ringside.server.labelling;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.Backdrop;
import org.ringside.server.cues.Figure;
import org.ringside.server.cues.Footing;
import org.ringside.server.cues.Pose;
import org.ringside.server.cues.Scene;
import org.ringside.server.cues.outline.Shape;
import org.ringside.server.labelling.Labels.Item;

/** Turns labels into scenes, frame after frame, by working out what they leave open. */
public final class Scenes {
  private final Labels labels;
  private final MotionCue motion = new MotionCue();
  private final Footing footing = new Footing();

  public Scenes(Labels labels) {
    this.labels = labels;
  }

  /** Starts in the middle of a shot, after this picture. */
  public void comeFrom(Picture before) {
    motion.next(before, List.of());
  }

  public Scene next(int frame, Picture picture) {
    List<Item> items = labels.items(frame, picture);
    List<Shape> shapes = items.stream().map(Item::shape).toList();
    Backdrop stage = labels.stage(frame);
    Backdrop backdrop = stage != null ? stage : motion.next(picture, shapes);
    float[] behind = new float[picture.size().area()];
    backdrop.paint(picture, shapes, behind);
    List<Figure> figures = new ArrayList<>();
    for (Item item : items) {
      Integer given = item.nearness();
      int nearness =
          given != null
              ? given
              : footing.steadied(
                  item.shape(),
                  Footing.nearness(item.shape(), item.ground(), behind, picture.size()));
      Pose pose = new Pose(nearness, item.ground(), item.turnDegrees(), item.leanDegrees());
      figures.add(new Figure(item.shape(), pose));
    }
    footing.nextPicture();
    return new Scene(backdrop, figures);
  }
}
