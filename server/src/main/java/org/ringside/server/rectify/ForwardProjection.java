package org.ringside.server.rectify;

import static org.ringside.server.rectify.Lanes.FLOATS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * Projects a real camera's depth into its view, keeping the nearest surface at each pixel. The
 * z-buffer has a margin of one pixel, which takes whatever falls outside the view.
 */
final class ForwardProjection {
  private final Size size;
  private final PixelTransfer transfer;
  private final int stride;
  private final int lastRow;
  private final float[][] idealX;
  private final float[][] idealYOffset;
  final int[] targets;
  final float[] depths;

  ForwardProjection(Camera real, Camera view) {
    size = real.size();
    Mat3 intoMargin = new Mat3(new Vec3(1, 0, 1), new Vec3(0, 1, 1), new Vec3(0, 0, 1));
    transfer = PixelTransfer.between(real, view, intoMargin.times(view.intrinsics().matrix()));
    stride = view.size().width() + 2;
    lastRow = view.size().height() + 1;
    targets = new int[size.width()];
    depths = new float[size.width()];
    idealX = new float[size.height()][];
    idealYOffset = new float[size.height()][];
    Arrays.fill(idealX, Lanes.columns(size.width()));
    Arrays.fill(idealYOffset, new float[size.width()]);
    if (!real.distortion().isNone()) {
      undistort(real);
    }
  }

  float[] newZBuffer() {
    return new float[stride * (lastRow + 1)];
  }

  void project(float[] inverseDepth, float[] zBuffer) {
    Arrays.fill(zBuffer, 0);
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
    PixelTransfer t = transfer;
    float[] xs = idealX[y];
    float[] offsets = idealYOffset[y];
    float u0 = t.uy() * y + t.u1();
    float v0 = t.vy() * y + t.v1();
    float w0 = t.wy() * y + t.w1();
    int row = y * xs.length;
    int bound = FLOATS.loopBound(xs.length);
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector d = FloatVector.fromArray(FLOATS, inverseDepth, row + x);
      FloatVector px = FloatVector.fromArray(FLOATS, xs, x);
      FloatVector py = FloatVector.fromArray(FLOATS, offsets, x);
      FloatVector u = px.mul(t.ux()).add(py.mul(t.uy())).add(d.mul(t.ud())).add(u0);
      FloatVector v = px.mul(t.vx()).add(py.mul(t.vy())).add(d.mul(t.vd())).add(v0);
      FloatVector w = px.mul(t.wx()).add(py.mul(t.wy())).add(d.mul(t.wd())).add(w0);
      FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(w);
      d.mul(scale).intoArray(depths, x);
      IntVector column = Lanes.round(u.mul(scale), stride - 1);
      Lanes.round(v.mul(scale), lastRow).mul(stride).add(column).intoArray(targets, x);
    }
    projectRowScalar(inverseDepth, y, bound);
  }

  void projectRowScalar(float[] inverseDepth, int y, int fromX) {
    PixelTransfer t = transfer;
    for (int x = fromX; x < size.width(); x++) {
      float d = inverseDepth[y * size.width() + x];
      float px = idealX[y][x];
      float py = idealYOffset[y][x];
      float u = px * t.ux() + py * t.uy() + d * t.ud() + (t.uy() * y + t.u1());
      float v = px * t.vx() + py * t.vy() + d * t.vd() + (t.vy() * y + t.v1());
      float w = px * t.wx() + py * t.wy() + d * t.wd() + (t.wy() * y + t.w1());
      float scale = 1 / w;
      depths[x] = d * scale;
      targets[x] = Lanes.round(v * scale, lastRow) * stride + Lanes.round(u * scale, stride - 1);
    }
  }

  private void undistort(Camera real) {
    Mat3 toPlane = real.intrinsics().inverseMatrix();
    Mat3 toPixel = real.intrinsics().matrix();
    for (int y = 0; y < size.height(); y++) {
      idealX[y] = new float[size.width()];
      idealYOffset[y] = new float[size.width()];
      for (int x = 0; x < size.width(); x++) {
        Vec3 shown = toPlane.times(new Vec3(x, y, 1));
        Vec3 ideal = toPixel.times(real.distortion().undistort(shown.x(), shown.y()));
        idealX[y][x] = (float) ideal.x();
        idealYOffset[y][x] = (float) (ideal.y() - y);
      }
    }
  }
}
