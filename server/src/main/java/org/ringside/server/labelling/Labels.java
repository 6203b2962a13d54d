package org.ringside.server.labelling;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.Stage;
import org.ringside.server.cues.outline.Shape;

/** What has been said about each frame of some footage, asked for in order. */
public interface Labels {
  /**
   * An object in one frame. Its shape is not empty.
   *
   * @param nearness null to take that of the ground
   */
  record Item(
      Shape shape, int ground, @Nullable Integer nearness, int turnDegrees, int leanDegrees) {
    static Item upright(Shape shape) {
      return new Item(shape, shape.lowestPoint(), null, 0, 0);
    }
  }

  /** At the size of {@code picture}, which is that frame at the footage's own size. */
  List<Item> items(int frame, Picture picture);

  /** Null for the automatic estimate. */
  @Nullable Stage stage(int frame);
}
