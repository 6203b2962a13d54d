package org.ringside.server.evaluate;

import java.util.Base64;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.media.Turn;

/**
 * A picture for the report, no larger than a screen.
 *
 * @param quarterTurns clockwise, that set it upright
 */
record Thumbnail(Picture picture, int quarterTurns) {
  private static final int LONGEST_SIDE_PX = 1280;
  static final int ERROR_GAIN = 4;

  /** Copies the picture. */
  static Thumbnail of(Picture picture) {
    return new Thumbnail(reduced(picture), 0);
  }

  static Thumbnail upright(Picture picture, Camera camera, Vec3 up) {
    double anticlockwise = Math.atan2(-camera.right().dot(up), -camera.down().dot(up));
    return new Thumbnail(
        reduced(picture), Math.floorMod(Math.round(anticlockwise / (Math.PI / 2)), 4));
  }

  /** Black where the two agree in luma, and brighter the more they differ. */
  Thumbnail errorAgainst(Thumbnail other) {
    Picture error = new Picture(picture.size());
    for (int i = 0; i < error.luma().length; i++) {
      int difference = Math.abs((picture.luma()[i] & 255) - (other.picture.luma()[i] & 255));
      error.luma()[i] = (byte) Math.min(235, 16 + ERROR_GAIN * difference);
    }
    return new Thumbnail(error, quarterTurns);
  }

  /** An SVG element with the picture inside it, without loss. */
  Html svg() {
    Size stored = picture.size();
    Size shown = quarterTurns % 2 == 0 ? stored : Turn.QUARTER.of(stored);
    return Html.of(
        """
        <svg viewBox="%.1f %.1f %d %d"><image x="%.1f" y="%.1f" width="%d" height="%d" \
        transform="rotate(%d)" href="data:image/png;base64,%s"/></svg>\
        """,
        -shown.width() / 2.0,
        -shown.height() / 2.0,
        shown.width(),
        shown.height(),
        -stored.width() / 2.0,
        -stored.height() / 2.0,
        stored.width(),
        stored.height(),
        90 * quarterTurns,
        Base64.getEncoder().encodeToString(PictureFiles.png(picture)));
  }

  private static Picture reduced(Picture picture) {
    Size size = picture.size();
    int factor = (Math.max(size.width(), size.height()) - 1) / LONGEST_SIDE_PX + 1;
    Picture small =
        new Picture(
            new Size(Math.max(1, size.width() / factor), Math.max(1, size.height() / factor)));
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int width = small.planeSize(plane).width();
      byte[] samples = small.plane(plane);
      for (int i = 0; i < samples.length; i++) {
        samples[i] = mean(picture, plane, i % width * factor, i / width * factor, factor);
      }
    }
    return small;
  }

  private static byte mean(Picture picture, int plane, int left, int top, int side) {
    Size size = picture.planeSize(plane);
    int sum = side * side / 2;
    for (int y = top; y < top + side; y++) {
      int row = Math.min(y, size.height() - 1) * size.width();
      for (int x = left; x < left + side; x++) {
        sum += picture.plane(plane)[row + Math.min(x, size.width() - 1)] & 255;
      }
    }
    return (byte) (sum / (side * side));
  }
}
