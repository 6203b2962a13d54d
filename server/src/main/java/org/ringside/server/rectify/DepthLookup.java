package org.ringside.server.rectify;

import java.util.Arrays;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;

/**
 * A view's depth, read from a fixed pixel of the real camera. That is exact if the camera only
 * turns; if it moves, it serves for the rim of the view, which the camera does not see.
 */
final class DepthLookup {
  private final Size viewSize;
  private final PixelTransfer transfer;
  private final float farthest;
  private final int[] sources;
  private final boolean[] onRim;

  DepthLookup(Camera real, Camera view, DepthRange range, Scan scan) {
    BackwardProjection backward = new BackwardProjection(real, view, scan);
    viewSize = view.size();
    transfer = PixelTransfer.between(view, real, Mat3.IDENTITY);
    farthest = (float) (1 / range.far());
    sources = new int[viewSize.area()];
    onRim = new boolean[viewSize.area()];
    int width = viewSize.width();
    float[] inverseDepth = new float[width];
    Positions row = new Positions(width);
    for (double depth : new double[] {range.near(), range.far(), range.middle()}) {
      Arrays.fill(inverseDepth, (float) (1 / depth));
      for (int y = 0; y < viewSize.height(); y++) {
        backward.projectRowScalar(inverseDepth, 0, y, row, 0);
        note(row, y * width, scan);
      }
    }
  }

  /** Whether the camera misses a pixel of the view at some depth. */
  boolean isOnRim(int index) {
    return onRim[index];
  }

  float at(float[] realInverseDepth, int x, int y) {
    float d = realInverseDepth[sources[y * viewSize.width() + x]];
    float inView =
        d * (transfer.wx() * x + transfer.wy() * y + transfer.w1()) / (1 - transfer.wd() * d);
    return inView > 0 ? inView : farthest;
  }

  void fill(float[] realInverseDepth, float[] out) {
    for (int y = 0; y < viewSize.height(); y++) {
      for (int x = 0; x < viewSize.width(); x++) {
        out[y * viewSize.width() + x] = at(realInverseDepth, x, y);
      }
    }
  }

  private void note(Positions row, int offset, Scan scan) {
    int lastX = scan.size().width() - 1;
    int lastY = scan.size().height() - 1;
    for (int x = 0; x < row.count; x++) {
      int column = Lanes.round(row.xs[x], lastX);
      int line = Lanes.round(row.ys[x], lastY);
      sources[offset + x] = scan.index(column, line);
      onRim[offset + x] |= column == 0 || line == 0 || column == lastX || line == lastY;
    }
  }
}
