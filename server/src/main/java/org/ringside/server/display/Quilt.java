package org.ringside.server.display;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;

/**
 * Views as the tiles of one picture, in Looking Glass's order: the leftmost view is at the bottom
 * left, and rows fill to the right and then upward.
 */
public record Quilt(Size tile, int columns, int rows) {
  private static final Pattern NAME =
      Pattern.compile("(?is)(.*?)(?:_qs\\d+x\\d+(?:a\\d+(?:\\.\\d+)?)?)?(\\.[a-z][a-z0-9]*)?");

  /** The squarest grid that so many views fill, no higher than it is wide. */
  static Quilt holding(int views, Size tile) {
    int rows = (int) Math.sqrt(views);
    while (views % rows != 0) {
      rows--;
    }
    return new Quilt(tile, views / rows, rows);
  }

  public Size size() {
    return new Size(tile.width() * columns, tile.height() * rows);
  }

  /** The places of all its views in a picture of {@link #size}. */
  List<Tile> tilesOf(Picture picture) {
    return IntStream.range(0, columns * rows)
        .mapToObj(
            view ->
                new Tile(
                    picture,
                    view % columns * tile.width(),
                    (rows - 1 - view / columns) * tile.height()))
        .toList();
  }

  /**
   * The file with the ending by which Looking Glass's tools know a quilt, in place of any other.
   */
  public Path named(Path file, double aspect) {
    Matcher parts = NAME.matcher(String.valueOf(file.getFileName()));
    if (!parts.matches()) {
      throw new IllegalStateException("every name matches");
    }
    String extension = Objects.requireNonNullElse(parts.group(2), "");
    return file.resolveSibling(
        parts.group(1) + "_qs" + columns + "x" + rows + "a" + decimal(aspect) + extension);
  }

  static String decimal(double number) {
    return BigDecimal.valueOf(number)
        .setScale(4, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
