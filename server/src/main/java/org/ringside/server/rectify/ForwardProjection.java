package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.common.Lanes;

/**
 * Projects a real camera's depth into its view, keeping the nearest surface at each pixel. The
 * z-buffer has a margin of one pixel, which takes whatever falls outside the view.
 */
final class ForwardProjection {
  private final Size size;
  private final PixelTransfer transfer;
  private final LensOffsets lens;
  private final int stride;
  private final int lastRow;
  private final float[] columns;

  private final Positions landed;

  final int[] targets;
  final float[] depths;

  ForwardProjection(Camera real, Camera view) {
    size = real.size();
    Mat3 intoMargin = new Mat3(new Vec3(1, 0, 1), new Vec3(0, 1, 1), new Vec3(0, 0, 1));
    transfer = PixelTransfer.between(real, view, intoMargin.times(view.intrinsics().matrix()));
    lens = new LensOffsets(real);
    stride = view.size().width() + 2;
    lastRow = view.size().height() + 1;
    columns = Lanes.columns(size.width());
    landed = new Positions(size.width());
    targets = new int[size.width()];
    depths = new float[size.width()];
  }

  int zBufferLength() {
    return stride * (lastRow + 1);
  }

  void project(float[] inverseDepth, float[] zBuffer) {
    Arrays.fill(zBuffer, 0, zBufferLength(), 0);
    for (int y = 0; y < size.height(); y++) {
      projectRow(inverseDepth, y);
      keepNearest(zBuffer);
    }
  }

  private void keepNearest(float[] zBuffer) {
    for (int x = 0; x < targets.length; x++) {
      if (depths[x] > zBuffer[targets[x]]) {
        zBuffer[targets[x]] = depths[x];
      }
    }
  }

  /** Fills {@link #targets} and {@link #depths}. */
  void projectRow(float[] inverseDepth, int y) {
    int bound = Lanes.bound(size.width());
    projectByVectors(inverseDepth, y, lens.rowAbove(y), lens.share(y), bound);
    indexByVectors(bound);
    projectRowScalar(inverseDepth, y, bound);
  }

  private void projectByVectors(float[] inverseDepth, int y, int above, float share, int bound) {
    PixelTransfer t = transfer;
    float[] xsAbove = lens.xs[above];
    float[] ysAbove = lens.ys[above];
    float[] xsBelow = lens.xs[above + 1];
    float[] ysBelow = lens.ys[above + 1];
    int row = y * columns.length;
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector d = FloatVector.fromArray(FLOATS, inverseDepth, row + x);
      FloatVector dx = FloatVector.fromArray(FLOATS, xsAbove, x);
      FloatVector dy = FloatVector.fromArray(FLOATS, ysAbove, x);
      FloatVector px =
          FloatVector.fromArray(FLOATS, xsBelow, x)
              .sub(dx)
              .mul(share)
              .add(dx)
              .add(FloatVector.fromArray(FLOATS, columns, x));
      FloatVector py = FloatVector.fromArray(FLOATS, ysBelow, x).sub(dy).mul(share).add(dy).add(y);
      FloatVector u = px.mul(t.ux()).add(py.mul(t.uy())).add(d.mul(t.ud())).add(t.u1());
      FloatVector v = px.mul(t.vx()).add(py.mul(t.vy())).add(d.mul(t.vd())).add(t.v1());
      FloatVector w = px.mul(t.wx()).add(py.mul(t.wy())).add(d.mul(t.wd())).add(t.w1());
      FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(w);
      d.mul(scale).intoArray(depths, x);
      u.mul(scale).intoArray(landed.xs, x);
      v.mul(scale).intoArray(landed.ys, x);
    }
  }

  private void indexByVectors(int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      IntVector column = Lanes.round(FloatVector.fromArray(FLOATS, landed.xs, x), stride - 1);
      IntVector row = Lanes.round(FloatVector.fromArray(FLOATS, landed.ys, x), lastRow);
      row.mul(stride).add(column).intoArray(targets, x);
    }
  }

  void projectRowScalar(float[] inverseDepth, int y, int fromX) {
    PixelTransfer t = transfer;
    int above = lens.rowAbove(y);
    float share = lens.share(y);
    float[] xsAbove = lens.xs[above];
    float[] ysAbove = lens.ys[above];
    float[] xsBelow = lens.xs[above + 1];
    float[] ysBelow = lens.ys[above + 1];
    for (int x = fromX; x < columns.length; x++) {
      float d = inverseDepth[y * columns.length + x];
      float px = (xsBelow[x] - xsAbove[x]) * share + xsAbove[x] + columns[x];
      float py = (ysBelow[x] - ysAbove[x]) * share + ysAbove[x] + y;
      float u = px * t.ux() + py * t.uy() + d * t.ud() + t.u1();
      float v = px * t.vx() + py * t.vy() + d * t.vd() + t.v1();
      float w = px * t.wx() + py * t.wy() + d * t.wd() + t.w1();
      float scale = 1 / w;
      depths[x] = d * scale;
      targets[x] = Lanes.round(v * scale, lastRow) * stride + Lanes.round(u * scale, stride - 1);
    }
  }
}
