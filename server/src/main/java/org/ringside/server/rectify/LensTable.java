package org.ringside.server.rectify;

import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.planning.FieldOfView;

/** Any lens, tabulated. */
final class LensTable implements FastLens {
  private static final int CELLS = 256;

  private final float cellsPerUnit;
  private final float[] shown = new float[2 * (CELLS + 1) * (CELLS + 1)];

  LensTable(Distortion lens, double reach) {
    cellsPerUnit = (float) (CELLS / (2 * reach));
    double edge = FastLens.stereographic(FieldOfView.trustedRadius(lens));
    for (int row = 0, at = 0; row <= CELLS; row++) {
      for (int column = 0; column <= CELLS; column++) {
        double s = (2.0 * column / CELLS - 1) * reach;
        double t = (2.0 * row / CELLS - 1) * reach;
        double beyond = Math.max(1, Math.hypot(s, t) / edge);
        double gain = 2 / (1 - (s * s + t * t) / (beyond * beyond)) / beyond;
        Vec3 point = lens.distort(s * gain, t * gain).times(beyond);
        shown[at++] = (float) point.x();
        shown[at++] = (float) point.y();
      }
    }
  }

  @Override
  public void distort(float[] xs, float[] ys, int from, int to) {
    for (int i = from; i < to; i++) {
      float scale = cellsPerUnit / (1 + (float) Math.sqrt(1 + xs[i] * xs[i] + ys[i] * ys[i]));
      float across = xs[i] * scale + CELLS / 2f;
      float down = ys[i] * scale + CELLS / 2f;
      int column = Math.max(0, Math.min(CELLS - 1, (int) across));
      int row = Math.max(0, Math.min(CELLS - 1, (int) down));
      int at = 2 * (row * (CELLS + 1) + column);
      xs[i] = interpolate(at, across - column, down - row);
      ys[i] = interpolate(at + 1, across - column, down - row);
    }
  }

  private float interpolate(int at, float across, float down) {
    int below = at + 2 * (CELLS + 1);
    float upper = shown[at] + across * (shown[at + 2] - shown[at]);
    float lower = shown[below] + across * (shown[below + 2] - shown[below]);
    return upper + down * (lower - upper);
  }
}
