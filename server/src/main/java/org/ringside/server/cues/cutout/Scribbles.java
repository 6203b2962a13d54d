package org.ringside.server.cues.cutout;

import java.util.List;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.Shape;

/** Segments an object from strokes: a graph cut, with a colour mixture for each side. */
public final class Scribbles {
  private static final double SMOOTHNESS = 12;
  private static final int ROUNDS = 3;
  private static final float MOST_COLOUR_EVIDENCE = 5;

  /** For lying much nearer to one side's strokes than to the other's. */
  private static final float NEARNESS_EVIDENCE = 3;

  /** For staying as it was, while a correction is made. */
  private static final float STAYING_EVIDENCE = 2.5f;

  private static final int LEAST_MARGIN_PX = 32;
  private static final double LEAST_AREA_PX = 8;

  private Scribbles() {}

  /** The pieces that the strokes on the object lie in. */
  public static Shape segment(Colours picture, List<Stroke> strokes) {
    Size size = picture.size();
    byte[] marks = Stroke.marks(strokes.stream().map(Stroke::core).toList(), size);
    Shape marked = Shape.of(marks, size);
    if (marked.isEmpty()) {
      return marked;
    }
    Rect inner = marked.bounds();
    int longer = Math.max(inner.right() - inner.left(), inner.bottom() - inner.top());
    for (int margin = Math.max(LEAST_MARGIN_PX, longer / 3); ; margin *= 2) {
      Window window = Window.around(inner, margin, size);
      Shape found = segment(picture, marks, window);
      if (found.isEmpty() || liesClearOfRim(found.bounds(), window)) {
        return found;
      }
    }
  }

  /** If not, the window may have cut the object off. */
  private static boolean liesClearOfRim(Rect found, Window window) {
    Rect reach = Window.around(found, 4, window.whole()).bounds();
    Rect bounds = window.bounds();
    return reach.left() >= bounds.left()
        && reach.top() >= bounds.top()
        && reach.right() <= bounds.right()
        && reach.bottom() <= bounds.bottom();
  }

  private static Shape segment(Colours picture, byte[] allMarks, Window window) {
    Colours colours = picture.within(window);
    Size size = window.size();
    byte[] marks = window.partOf(allMarks);
    float[] toObject = Masks.distanceTo(size, i -> marks[i] > 0);
    // The window's rim stands in for background strokes where there are none.
    float[] toBackground =
        Masks.distanceTo(
            size, i -> marks[i] < 0 || (isOnRim(i, size) && toObject[i] > LEAST_MARGIN_PX / 2f));
    ColourMixture object = ColourMixture.of(colours, i -> marks[i] > 0);
    ColourMixture background = ColourMixture.of(colours, i -> toBackground[i] == 0);
    float[] evidence = new float[marks.length];
    byte[] mask = marks;
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < evidence.length; i++) {
        float nearness = (toBackground[i] - toObject[i]) / (toBackground[i] + toObject[i]);
        evidence[i] =
            marks[i] != 0
                ? marks[i] * GraphCut.CERTAIN
                : colourEvidence(object, background, colours.pixels()[i])
                    + NEARNESS_EVIDENCE * nearness;
      }
      byte[] cut = GraphCut.cut(colours, evidence, SMOOTHNESS);
      byte[] kept = Masks.reachedFrom(size, i -> marks[i] > 0, i -> cut[i] == 1);
      object = ColourMixture.of(colours, i -> kept[i] == 1);
      background = ColourMixture.of(colours, i -> kept[i] == 0);
      mask = kept;
    }
    return Masks.withoutSpecks(window.shapeOf(mask), LEAST_AREA_PX);
  }

  private static boolean isOnRim(int index, Size size) {
    int x = index % size.width();
    int y = index / size.width();
    return x == 0 || y == 0 || x == size.width() - 1 || y == size.height() - 1;
  }

  static float colourEvidence(ColourMixture object, ColourMixture background, int colour) {
    return Masks.clamp(
        object.logDensity(colour) - background.logDensity(colour), MOST_COLOUR_EVIDENCE);
  }

  /**
   * Adds to a shape, or takes from it, what belongs with the last stroke. The rest stays as it is,
   * so earlier corrections are not lost.
   */
  public static Shape correct(Colours picture, Shape shape, List<Stroke> strokes) {
    Stroke last = strokes.get(strokes.size() - 1).core();
    int side = last.onObject() ? 1 : 0;
    byte[] whole = shape.mask(picture.size());
    byte[] allFresh =
        Stroke.marks(List.of(new Stroke(true, last.radiusPx(), last.points())), picture.size());
    Window window =
        Window.around(
            Shape.of(allFresh, picture.size()).bounds(), 2 * LEAST_MARGIN_PX, picture.size());
    Colours colours = picture.within(window);
    byte[] before = window.partOf(whole);
    byte[] fresh = window.partOf(allFresh);
    byte[] marks =
        window.partOf(Stroke.marks(strokes.stream().map(Stroke::core).toList(), picture.size()));
    float[] toFresh = Masks.distanceTo(window.size(), i -> fresh[i] == 1);
    ColourMixture own = ColourMixture.of(colours, i -> fresh[i] == 1);
    ColourMixture other = ColourMixture.of(colours, i -> before[i] != side && toFresh[i] > 2);
    float[] evidence = new float[marks.length];
    for (int i = 0; i < evidence.length; i++) {
      boolean settled = before[i] == side || marks[i] != 0;
      evidence[i] =
          settled
              ? (before[i] == side || fresh[i] == 1 ? 1 : -1) * GraphCut.CERTAIN
              : colourEvidence(own, other, colours.pixels()[i])
                  + STAYING_EVIDENCE * (0.5f - 2 * toFresh[i] / LEAST_MARGIN_PX);
    }
    byte[] cut = GraphCut.cut(colours, evidence, SMOOTHNESS);
    byte[] changed =
        Masks.reachedFrom(window.size(), i -> fresh[i] == 1, i -> cut[i] == 1 && before[i] != side);
    for (int i = 0; i < changed.length; i++) {
      if (changed[i] == 1) {
        whole[window.inWhole(i)] = (byte) side;
      }
    }
    return Shape.of(whole, picture.size());
  }
}
