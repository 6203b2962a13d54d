package org.ringside.model.rig;

import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;

/**
 * One camera's rectangle in a mosaic.
 *
 * @param mosaic the whole picture's size in the rectangle's unit, such as its columns and rows of
 *     tiles; null if that unit is the picture's own pixel
 */
public record Tile(int x, int y, int width, int height, @Nullable Size mosaic) {
  /** The largest rectangle of some shape in the middle of a picture. */
  public static Tile middleOf(Size picture, Size shape) {
    double scale =
        Math.min(
            (double) picture.width() / shape.width(), (double) picture.height() / shape.height());
    int width = (int) Math.max(1, Math.round(scale * shape.width()));
    int height = (int) Math.max(1, Math.round(scale * shape.height()));
    return new Tile(
        (picture.width() - width) / 2, (picture.height() - height) / 2, width, height, null);
  }

  public boolean liesWithin(Size whole) {
    return x + width <= whole.width() && y + height <= whole.height();
  }

  /** The same rectangle in the pixels of a picture. */
  public Tile inPixelsOf(Size picture) {
    if (mosaic == null) {
      return this;
    }
    int left = x * picture.width() / mosaic.width();
    int top = y * picture.height() / mosaic.height();
    int right = (x + width) * picture.width() / mosaic.width();
    int bottom = (y + height) * picture.height() / mosaic.height();
    return new Tile(left, top, right - left, bottom - top, null);
  }
}
