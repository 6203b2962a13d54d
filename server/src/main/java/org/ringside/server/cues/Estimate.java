package org.ringside.server.cues;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.cues.outline.Shape;

/**
 * The automatic background: nearer where it is clear of haze, where it moves fast, and low in the
 * picture. Haze is read from the picture. Motion comes with the cues, so that each picture can be
 * decoded without the one before.
 *
 * @param motion a level for each cell of {@link #MOTION_GRID}; empty while the camera stands still
 */
public record Estimate(List<Integer> motion) implements Backdrop {
  public static final Estimate STILL = new Estimate(List.of());
  public static final Size MOTION_GRID = new Size(12, 6);

  /** The level of what moves as most of the picture does. Levels go from 0 to twice this. */
  public static final int USUAL_MOTION = 4;

  private static final Size HAZE_GRID = new Size(48, 27);
  private static final int BLUR_PASSES = 12;
  private static final float FARTHEST = 16;
  private static final float HEIGHT_WEIGHT = 150;
  private static final float CLEARNESS_WEIGHT = 40;
  private static final float MOTION_WEIGHT = 6;

  public Estimate {
    motion = List.copyOf(motion);
  }

  @Override
  public void paint(Picture picture, List<Shape> objects, float[] nearness) {
    float[] cells = clearness(picture, objects);
    float[] speeds = new float[cells.length];
    if (!motion.isEmpty()) {
      float[] levels = new float[motion.size()];
      for (int i = 0; i < levels.length; i++) {
        levels[i] = motion.get(i) - USUAL_MOTION;
      }
      Grids.stretch(levels, MOTION_GRID, speeds, HAZE_GRID);
    }
    for (int i = 0; i < cells.length; i++) {
      int row = i / HAZE_GRID.width();
      float low = (row + 0.5f) / HAZE_GRID.height();
      float sum =
          HEIGHT_WEIGHT * low * low + CLEARNESS_WEIGHT * cells[i] + MOTION_WEIGHT * speeds[i];
      cells[i] = Math.max(0, FARTHEST + sum);
    }
    Grids.stretch(cells, HAZE_GRID, nearness, picture.size());
  }

  /** The transmission by the dark channel prior, under white airlight, with objects left out. */
  private static float[] clearness(Picture picture, List<Shape> objects) {
    Size size = picture.size();
    int columns = HAZE_GRID.width();
    float[] weights = new float[HAZE_GRID.area()];
    Arrays.fill(weights, 1);
    for (Shape object : objects) {
      object.fill(
          (y, left, right) -> {
            int row = y * HAZE_GRID.height() / size.height() * columns;
            int last = Math.max(left, right - 1) * columns / size.width();
            Arrays.fill(weights, row + left * columns / size.width(), row + last + 1, 1e-3f);
          });
    }
    float[] dark = darkestChannel(picture);
    float[] clear = new float[dark.length];
    for (int i = 0; i < dark.length; i++) {
      float darkest = dark[i];
      for (int side = 0; side < Grids.SIDES; side++) {
        int neighbour = Grids.neighbour(i, side, HAZE_GRID);
        darkest = weights[neighbour] == 1 ? Math.min(darkest, dark[neighbour]) : darkest;
      }
      clear[i] = weights[i] * (1 - Math.min(Math.max(darkest, 0), 1));
    }
    Grids.blur(clear, HAZE_GRID, BLUR_PASSES);
    Grids.blur(weights, HAZE_GRID, BLUR_PASSES);
    for (int i = 0; i < clear.length; i++) {
      clear[i] /= weights[i];
    }
    return clear;
  }

  /** The least of each cell's mean red, green and blue, from 0 to 1. */
  private static float[] darkestChannel(Picture picture) {
    float[] luma = Grids.means(picture.plane(0), picture.planeSize(0), HAZE_GRID);
    float[] u = Grids.means(picture.plane(1), picture.planeSize(1), HAZE_GRID);
    float[] v = Grids.means(picture.plane(2), picture.planeSize(2), HAZE_GRID);
    for (int i = 0; i < luma.length; i++) {
      float blue = 2.017f * (u[i] - 128);
      float red = 1.596f * (v[i] - 128);
      float green = -0.194f * blue - 0.509f * red;
      luma[i] = (1.164f * (luma[i] - 16) + Math.min(green, Math.min(red, blue))) / 255;
    }
    return luma;
  }
}
