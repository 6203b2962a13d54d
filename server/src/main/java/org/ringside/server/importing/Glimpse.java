package org.ringside.server.importing;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Tile;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.Turn;
import org.ringside.server.media.VideoDecoder;

/**
 * What a clip's first picture tells of its shape.
 *
 * @param stored the picture's size before its turn
 * @param withinBars the part that has the calibration's shape, if all else is black bars
 */
record Glimpse(Size stored, Turn turn, @Nullable Tile withinBars) {
  /** Black is 16, and coding leaves some noise on it. */
  private static final int BRIGHTEST_BAR = 22;

  /** Scaling and coding smear a bar's edge over this many pixels. */
  private static final int EDGE_PX = 2;

  /** A dark scene that was cropped is told from bars by its having no such step at their edge. */
  private static final int LEAST_STEP = 8;

  /**
   * Bars are looked for only in a picture that has another shape than {@code calibrated}.
   *
   * @throws MediaException for a file that holds no picture
   */
  static Glimpse of(Path file, @Nullable Size calibrated) {
    try (VideoDecoder decoder = new VideoDecoder(MediaInput.file(file), () -> false);
        Frame frame = new Frame();
        PictureConverter converter = new PictureConverter()) {
      decoder.readFirst(frame);
      Glimpse whole = new Glimpse(frame.size(), frame.turn(), null);
      if (calibrated == null || whole.fits(calibrated)) {
        return whole;
      }
      Picture picture = new Picture(frame.size());
      converter.convert(frame, Turn.NONE, picture);
      Tile middle = Tile.middleOf(frame.size(), frame.turn().of(calibrated));
      return hasBarsAround(middle, picture)
          ? new Glimpse(frame.size(), frame.turn(), middle)
          : whole;
    }
  }

  Size upright() {
    return turn.of(stored);
  }

  /** Ingest takes a picture upright or, failing that, as it is stored. */
  boolean fits(Size calibrated) {
    return upright().hasShapeOf(calibrated) || stored.hasShapeOf(calibrated);
  }

  private static boolean hasBarsAround(Tile middle, Picture picture) {
    boolean rows = middle.y() > 0;
    int lines = rows ? picture.size().height() : picture.size().width();
    int bar = rows ? middle.y() : middle.x();
    IntToDoubleFunction brighterSide =
        line -> Math.max(meanLuma(picture, rows, line), meanLuma(picture, rows, lines - 1 - line));
    double brightest =
        IntStream.range(0, Math.max(1, bar - EDGE_PX))
            .mapToDouble(brighterSide)
            .max()
            .orElseThrow();
    return bar > 0
        && brightest <= BRIGHTEST_BAR
        && brighterSide.applyAsDouble(Math.min(bar + EDGE_PX, lines - 1)) >= brightest + LEAST_STEP;
  }

  private static double meanLuma(Picture picture, boolean row, int line) {
    int width = picture.size().width();
    return IntStream.range(0, row ? width : picture.size().height())
        .map(along -> picture.luma()[row ? line * width + along : along * width + line] & 255)
        .average()
        .orElseThrow();
  }
}
