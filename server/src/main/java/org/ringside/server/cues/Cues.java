package org.ringside.server.cues;

import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.server.cues.outline.ControlPoint;
import org.ringside.server.cues.outline.OutlineCoder;
import org.ringside.server.cues.outline.Shape;

/** A {@link Scene} as it travels with its picture: with control points in place of outlines. */
public record Cues(Size size, Backdrop backdrop, List<Card> cards) {
  /** These bound a decoder's work for one picture. */
  public static final int MOST_CONTROL_POINTS = 65_535;

  public static final int MOST_CARDS = 1023;

  /** One figure. */
  public record Card(Pose pose, List<List<ControlPoint>> outlines) {}

  /** {@code coder} has been shown the decoded picture. */
  public static Cues of(Scene scene, Size size, OutlineCoder coder, double tolerancePx) {
    List<Card> cards =
        scene.figures().stream()
            .filter(figure -> !figure.shape().isEmpty())
            .map(
                figure ->
                    new Card(
                        figure.pose(),
                        figure.shape().outlines().stream()
                            .map(outline -> coder.reduce(outline, tolerancePx))
                            .toList()))
            .toList();
    return new Cues(size, scene.backdrop(), cards);
  }

  /** {@code coder} has been shown the decoded picture. */
  public Scene recover(OutlineCoder coder) {
    return new Scene(
        backdrop,
        cards.stream()
            .map(
                card ->
                    new Figure(
                        new Shape(card.outlines.stream().map(coder::recover).toList()), card.pose))
            .toList());
  }

  public int controlPointCount() {
    return cards.stream().flatMap(card -> card.outlines.stream()).mapToInt(List::size).sum();
  }
}
