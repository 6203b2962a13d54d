package org.ringside.server.rectify;

import java.util.Arrays;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * How far undoing a lens moves each pixel. Solving for one is slow, so it is done on a grid, and
 * only the grid's rows are kept: a pixel lies between two of them.
 */
final class LensOffsets {
  /** At this angle between nodes, strong barrel distortion is met within about 0.05 pixels. */
  private static final double SPACING_RADIANS = 1 / 100.0;

  private static final int MAX_SPACING_PX = 16;

  /** Offsets across and down, for each row of the grid. */
  final float[][] xs;

  final float[][] ys;
  private final int spacing;
  private final int lastY;

  LensOffsets(Camera camera) {
    Size size = camera.size();
    spacing =
        (int) Math.max(1, Math.min(MAX_SPACING_PX, camera.intrinsics().fx() * SPACING_RADIANS));
    lastY = size.height() - 1;
    xs = new float[lastY / spacing + 2][];
    ys = new float[xs.length][];
    Arrays.fill(xs, new float[size.width()]);
    Arrays.fill(ys, new float[size.width()]);
    for (int row = 0; row < xs.length && !camera.distortion().isNone(); row++) {
      solveRow(camera, row);
    }
  }

  /** The row of the grid at or above a row of pixels. */
  int rowAbove(int y) {
    return y / spacing;
  }

  /** How far a row of pixels lies towards the next row of the grid, from 0 to 1. */
  float share(int y) {
    return share(y, lastY);
  }

  private float share(int pixel, int lastPixel) {
    int past = pixel % spacing;
    return past == 0 ? 0 : (float) past / Math.min(spacing, lastPixel - (pixel - past));
  }

  private void solveRow(Camera camera, int row) {
    int lastX = camera.size().width() - 1;
    int y = Math.min(row * spacing, lastY);
    xs[row] = new float[lastX + 1];
    ys[row] = new float[lastX + 1];
    Vec3 left = offsetAt(camera, 0, y);
    for (int node = 0; node <= lastX; node += spacing) {
      Vec3 right = offsetAt(camera, Math.min(node + spacing, lastX), y);
      for (int x = node; x < node + spacing && x <= lastX; x++) {
        xs[row][x] = (float) (left.x() + share(x, lastX) * (right.x() - left.x()));
        ys[row][x] = (float) (left.y() + share(x, lastX) * (right.y() - left.y()));
      }
      left = right;
    }
  }

  private static Vec3 offsetAt(Camera camera, int x, int y) {
    Vec3 pixel = new Vec3(x, y, 1);
    Vec3 shown = camera.intrinsics().inverseMatrix().times(pixel);
    Vec3 ideal = camera.distortion().undistort(shown.x(), shown.y());
    return camera.intrinsics().matrix().times(ideal).minus(pixel);
  }
}
