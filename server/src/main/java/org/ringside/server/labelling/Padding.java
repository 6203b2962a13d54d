package org.ringside.server.labelling;

import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.Figure;
import org.ringside.server.cues.Scene;
import org.ringside.server.cues.outline.Shape;

/** H.264 needs even sides, so an odd picture repeats its last column or row. */
final class Padding {
  private Padding() {}

  static Size even(Size size) {
    return new Size(2 * size.halved().width(), 2 * size.halved().height());
  }

  static Picture even(Picture picture) {
    Picture padded = new Picture(even(picture.size()));
    pad(picture.luma(), picture.size(), padded.luma());
    for (int plane = 1; plane < Picture.PLANES; plane++) {
      System.arraycopy(picture.plane(plane), 0, padded.plane(plane), 0, padded.plane(plane).length);
    }
    return padded;
  }

  /** Objects that touch those sides reach into what is added. */
  static Scene even(Scene scene, Size size) {
    return size.equals(even(size))
        ? scene
        : new Scene(
            scene.backdrop(),
            scene.figures().stream()
                .map(f -> new Figure(even(f.shape(), size), f.pose()))
                .toList());
  }

  private static Shape even(Shape shape, Size size) {
    byte[] mask = new byte[even(size).area()];
    pad(shape.mask(size), size, mask);
    return Shape.of(mask, even(size));
  }

  private static void pad(byte[] samples, Size size, byte[] padded) {
    int width = even(size).width();
    for (int y = 0; y < even(size).height(); y++) {
      int row = Math.min(y, size.height() - 1) * size.width();
      System.arraycopy(samples, row, padded, y * width, size.width());
      padded[(y + 1) * width - 1] = samples[row + size.width() - 1];
    }
  }
}
