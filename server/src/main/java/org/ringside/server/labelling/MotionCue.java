package org.ringside.server.labelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.Estimate;
import org.ringside.server.cues.Grids;
import org.ringside.server.cues.cutout.Colours;
import org.ringside.server.cues.cutout.Flow;
import org.ringside.server.cues.outline.Shape;

/** Depth from motion: while the camera moves, what passes faster than the rest is nearer. */
final class MotionCue {
  private static final Size GRID = Estimate.MOTION_GRID;
  private static final int WIDEST_PX = 480;
  private static final double LEVELS_PER_DOUBLING = 6;
  private static final float SHARE_OF_NEW = 0.3f;

  /** Motion is known to the pixel, so slow speeds must not make large ratios. */
  private static final double SPEED_FLOOR_PX = 2;

  private final float[] levels = new float[GRID.area()];
  private @Nullable Colours last;
  private boolean hasMeasured;

  /** For the next picture of a shot. */
  Estimate next(Picture picture, List<Shape> objects) {
    Colours now = Colours.of(picture);
    while (Math.max(now.size().width(), now.size().height()) > WIDEST_PX) {
      now = now.halved();
    }
    if (last != null) {
      float[] measured =
          measure(new Flow(now, last), now.size(), covered(objects, picture.size(), now.size()));
      for (int cell = 0; cell < levels.length; cell++) {
        levels[cell] += (hasMeasured ? SHARE_OF_NEW : 1) * (measured[cell] - levels[cell]);
      }
      hasMeasured = true;
    }
    last = now;
    List<Integer> motion = new ArrayList<>();
    for (float level : levels) {
      motion.add(Estimate.USUAL_MOTION + Math.round(level));
    }
    return motion.stream().allMatch(level -> level == Estimate.USUAL_MOTION)
        ? Estimate.STILL
        : new Estimate(motion);
  }

  private static byte[] covered(List<Shape> objects, Size size, Size reduced) {
    Shape all = new Shape(objects.stream().flatMap(shape -> shape.outlines().stream()).toList());
    return Shape.resized(all.mask(size), size, reduced);
  }

  private static float[] measure(Flow flow, Size size, byte[] covered) {
    List<DoubleStream.Builder> speeds =
        Stream.generate(DoubleStream::builder).limit(GRID.area()).toList();
    for (int y = 0; y < size.height(); y += Flow.SPACING_PX) {
      for (int x = 0; x < size.width(); x += Flow.SPACING_PX) {
        int block = flow.blockAt(x, y);
        int cell =
            y * GRID.height() / size.height() * GRID.width() + x * GRID.width() / size.width();
        if (covered[y * size.width() + x] == 0) {
          speeds.get(cell).add(Math.hypot(flow.acrossPx(block), flow.downPx(block)));
        }
      }
    }
    double[] ofCells = speeds.stream().mapToDouble(cell -> median(cell.build())).toArray();
    double usual = median(Arrays.stream(ofCells).filter(Double::isFinite));
    float[] measured = new float[ofCells.length];
    // Before a camera that stands still, what moves says nothing about its depth.
    for (int cell = 0; cell < measured.length && usual > 0; cell++) {
      double ratio = (ofCells[cell] + SPEED_FLOOR_PX) / (usual + SPEED_FLOOR_PX);
      double level = Double.isNaN(ratio) ? 0 : LEVELS_PER_DOUBLING * Math.log(ratio) / Math.log(2);
      measured[cell] =
          (float) Math.max(-Estimate.USUAL_MOTION, Math.min(level, Estimate.USUAL_MOTION));
    }
    Grids.blur(measured, GRID, 1);
    return measured;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
