package org.ringside.server.rectify;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Lanes;

/**
 * A view's depth, read from a fixed pixel of the real camera. That is exact if the camera only
 * turns; if it moves, it serves for the rim of the view, which the camera does not see.
 */
final class DepthLookup {
  private static final int ON_RIM = 1 << 31;

  private final Size viewSize;
  private final Scan scan;
  private final BackwardProjection backward;
  private final PixelTransfer transfer;
  private final float farthest;
  private final float[] nearFarAndMiddle;
  private final float[] depthRow;
  private final Positions row;

  /** One more than each pixel's source, with {@link #ON_RIM}; 0 until it is first asked for. */
  private final int[] entries;

  DepthLookup(Camera real, Camera view, DepthRange range, Scan scan, BackwardProjection backward) {
    viewSize = view.size();
    this.scan = scan;
    this.backward = backward;
    transfer = PixelTransfer.between(view, real, Mat3.IDENTITY);
    farthest = (float) (1 / range.far());
    nearFarAndMiddle =
        new float[] {(float) (1 / range.near()), farthest, (float) (1 / range.middle())};
    depthRow = new float[viewSize.width()];
    row = new Positions(viewSize.width());
    entries = new int[viewSize.area()];
  }

  /** Whether the camera misses a pixel of the view at some depth. */
  boolean isOnRim(int x, int y) {
    return (entry(x, y) & ON_RIM) != 0;
  }

  float at(float[] realInverseDepth, int x, int y) {
    float d = realInverseDepth[(entry(x, y) & ~ON_RIM) - 1];
    float inView =
        d * (transfer.wx() * x + transfer.wy() * y + transfer.w1()) / (1 - transfer.wd() * d);
    return inView > 0 ? inView : farthest;
  }

  void fillRow(float[] realInverseDepth, int y, float[] out) {
    for (int x = 0; x < viewSize.width(); x++) {
      out[y * viewSize.width() + x] = at(realInverseDepth, x, y);
    }
  }

  private int entry(int x, int y) {
    int index = y * viewSize.width() + x;
    if (entries[index] == 0) {
      entries[index] = find(x, y);
    }
    return entries[index];
  }

  private int find(int x, int y) {
    int lastX = scan.size().width() - 1;
    int lastY = scan.size().height() - 1;
    int source = 0;
    boolean onRim = false;
    for (float inverseDepth : nearFarAndMiddle) {
      depthRow[x] = inverseDepth;
      backward.projectScalar(depthRow, y, row, x, x + 1);
      int column = Lanes.round(row.xs[x], lastX);
      int line = Lanes.round(row.ys[x], lastY);
      source = scan.index(column, line);
      onRim |= column == 0 || line == 0 || column == lastX || line == lastY;
    }
    return (source + 1) | (onRim ? ON_RIM : 0);
  }
}
