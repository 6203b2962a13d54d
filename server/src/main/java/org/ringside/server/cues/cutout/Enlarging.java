package org.ringside.server.cues.cutout;

import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Shape;

/** Carries a shape from a reduced picture to the full one, and fits its outline to the edges. */
public final class Enlarging {
  private static final double SMOOTHNESS = 4;

  private Enlarging() {}

  public static Shape enlarged(Shape small, Size smallSize, Colours picture) {
    Size size = picture.size();
    if (small.isEmpty() || size.equals(smallSize)) {
      return small;
    }
    byte[] whole = Shape.resized(small.mask(smallSize), smallSize, size);
    int bandPx = (size.width() - 1) / smallSize.width() + 1;
    Window window = Window.around(Shape.of(whole, size).bounds(), 2 * bandPx, size);
    byte[] rough = window.partOf(whole);
    float[] toObject = Masks.distanceTo(window.size(), i -> rough[i] == 1);
    float[] toBackground = Masks.distanceTo(window.size(), i -> rough[i] == 0);
    float[] evidence = new float[rough.length];
    for (int i = 0; i < evidence.length; i++) {
      float inside = (toBackground[i] - toObject[i]) / bandPx;
      evidence[i] = Math.abs(inside) > 1 ? Math.signum(inside) * GraphCut.CERTAIN : 2 * inside;
    }
    return window.shapeOf(GraphCut.cut(picture.within(window), evidence, SMOOTHNESS));
  }
}
