package org.ringside.server.cues;

import java.util.List;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.Shape;

/** The depth of what lies behind a picture's objects. */
public sealed interface Backdrop permits Stage, Estimate {
  /** Gives every pixel a nearness as {@link Pose} counts it, those behind {@code objects} too. */
  void paint(Picture picture, List<Shape> objects, float[] nearness);
}
