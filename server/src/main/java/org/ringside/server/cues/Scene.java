package org.ringside.server.cues;

import java.util.Comparator;
import java.util.List;
import org.ringside.model.picture.Picture;

/** All that is known of one picture's depth. */
public record Scene(Backdrop backdrop, List<Figure> figures) {
  public Scene {
    figures = List.copyOf(figures);
  }

  /** Gives every pixel its nearness. Where figures overlap, the nearer one shows. */
  public void paint(Picture picture, float[] nearness) {
    backdrop.paint(picture, figures.stream().map(Figure::shape).toList(), nearness);
    figures.stream()
        .sorted(Comparator.comparingInt(figure -> figure.pose().nearness()))
        .forEachOrdered(figure -> figure.pose().paint(figure.shape(), picture.size(), nearness));
  }
}
