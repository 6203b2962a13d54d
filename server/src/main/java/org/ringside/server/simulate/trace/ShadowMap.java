package org.ringside.server.simulate.trace;

import java.util.List;

/**
 * Soft shadows as a variance shadow map (Donnelly and Lauritzen): the blurred cover, depth and
 * squared depth of what the key light sees. All cameras share it, so they agree on every shadow.
 */
final class ShadowMap {
  private static final int MOMENTS = 3;
  private static final int BLUR_ROUNDS = 2;

  /** Keeps a curved surface from shading itself, in square metres. */
  private static final double LEAST_VARIANCE = 0.002;

  private static final double BIAS_METRES = 0.025;

  private final int width;
  private final int height;
  private final float[] moments;
  private final boolean[] covered;

  ShadowMap(RayGrid lightRays, List<Solid> casters) {
    width = lightRays.width;
    height = lightRays.height;
    moments = new float[width * height * MOMENTS];
    float[] inverseDepth = new Visibility(lightRays, casters).depth.inverseDepth();
    for (int i = 0; i < inverseDepth.length; i++) {
      if (inverseDepth[i] > 0) {
        float depth = 1 / inverseDepth[i];
        moments[i * MOMENTS] = 1;
        moments[i * MOMENTS + 1] = depth;
        moments[i * MOMENTS + 2] = depth * depth;
      }
    }
    float[] half = new float[moments.length];
    for (int round = 0; round < BLUR_ROUNDS; round++) {
      blur(moments, half, MOMENTS);
      blur(half, moments, MOMENTS * width);
    }
    covered = new boolean[width * height];
    for (int cell = 0; cell < covered.length - width - 1; cell++) {
      covered[cell] = sample(cell * MOMENTS, 0.5, 0.5) > 0;
    }
  }

  /** The beam is dark at the map's rim, so what wraps round there is never seen. */
  private static void blur(float[] from, float[] to, int step) {
    for (int i = step; i < from.length - step; i++) {
      to[i] = (from[i - step] + from[i] + from[i + step]) * (1f / 3);
    }
  }

  /** The cell that holds a point of the beam; outside the beam, one that is never covered. */
  int cell(double x, double y) {
    return x >= 0 && y >= 0 && x < width - 1 && y < height - 1
        ? ((int) y) * width + (int) x
        : covered.length - 1;
  }

  boolean covers(int cell) {
    return covered[cell];
  }

  /** The share of the key light that reaches a point, given as {@link Lighting#inBeam} has it. */
  double lit(double x, double y, double depth) {
    int cell = cell(x, y);
    if (!covers(cell)) {
      return 1;
    }
    int at = cell * MOMENTS;
    double right = x - (int) x;
    double down = y - (int) y;
    double cover = sample(at, right, down);
    double mean = sample(at + 1, right, down) / cover;
    double behind = depth - mean - BIAS_METRES;
    if (!(behind > 0)) {
      return 1;
    }
    double variance = sample(at + 2, right, down) / cover - mean * mean + LEAST_VARIANCE;
    return 1 - cover * behind * behind / (variance + behind * behind);
  }

  private double sample(int at, double right, double down) {
    int below = at + width * MOMENTS;
    double upper = moments[at] + (moments[at + MOMENTS] - moments[at]) * right;
    double lower = moments[below] + (moments[below + MOMENTS] - moments[below]) * right;
    return upper + (lower - upper) * down;
  }
}
