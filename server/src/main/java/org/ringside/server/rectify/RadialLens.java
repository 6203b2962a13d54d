package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.common.Lanes;

/** A lens that only moves points towards or away from its axis, as a polynomial for vectors. */
final class RadialLens implements FastLens {
  private static final int TERMS = 8;
  private static final int CHECKS = 200;
  private static final double MAX_ERROR_PX = 0.02;

  private final float maxSquare;

  /** Newton's form, through Chebyshev's nodes, of the gain by the squared stereographic radius. */
  private final float[] nodes = new float[TERMS];

  private final float[] weights = new float[TERMS];

  RadialLens(Distortion lens, double reach) {
    maxSquare = (float) (reach * reach);
    double[] gains = new double[TERMS];
    for (int i = 0; i < TERMS; i++) {
      nodes[i] = (float) (maxSquare * (1 - Math.cos((i + 0.5) * Math.PI / TERMS)) / 2);
      double radius = Math.sqrt(nodes[i]);
      gains[i] = lens.distort(2 * radius / (1 - nodes[i]), 0).x() / radius;
    }
    for (int order = 0; order < TERMS; order++) {
      weights[order] = (float) gains[order];
      for (int i = TERMS - 1; i > order; i--) {
        gains[i] = (gains[i] - gains[i - 1]) / (nodes[i] - nodes[i - order - 1]);
      }
    }
  }

  /** Tried along a spiral, out to {@code radius} on the plane z = 1. */
  boolean fits(Camera camera, double radius) {
    for (int i = 1; i <= CHECKS; i++) {
      double out = Math.tan(Math.atan(radius) * i / CHECKS);
      float[] x = {(float) (out * Math.cos(i))};
      float[] y = {(float) (out * Math.sin(i))};
      Vec3 exact = camera.distortion().distort(x[0], y[0]);
      distortScalar(x, y, 0, 1);
      if (!(exact.distanceTo(new Vec3(x[0], y[0], 1)) * camera.intrinsics().fx() < MAX_ERROR_PX)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void distort(float[] xs, float[] ys, int from, int to) {
    int bound = from + Lanes.bound(to - from);
    distortByVectors(xs, ys, from, bound);
    distortScalar(xs, ys, bound, to);
  }

  private void distortByVectors(float[] xs, float[] ys, int from, int bound) {
    for (int i = from; i < bound; i += FLOATS.length()) {
      FloatVector x = FloatVector.fromArray(FLOATS, xs, i);
      FloatVector y = FloatVector.fromArray(FLOATS, ys, i);
      FloatVector r2 = x.mul(x).add(y.mul(y));
      FloatVector scale = FloatVector.broadcast(FLOATS, 1f).div(r2.add(1f).sqrt().add(1f));
      FloatVector square = r2.mul(scale).mul(scale).min(maxSquare);
      FloatVector gain = FloatVector.zero(FLOATS);
      for (int term = TERMS - 1; term >= 0; term--) {
        gain = gain.mul(square.sub(nodes[term])).add(weights[term]);
      }
      x.mul(scale).mul(gain).intoArray(xs, i);
      y.mul(scale).mul(gain).intoArray(ys, i);
    }
  }

  void distortScalar(float[] xs, float[] ys, int from, int to) {
    for (int i = from; i < to; i++) {
      float r2 = xs[i] * xs[i] + ys[i] * ys[i];
      float scale = 1 / ((float) Math.sqrt(r2 + 1) + 1);
      float square = Math.min(r2 * scale * scale, maxSquare);
      float gain = 0;
      for (int term = TERMS - 1; term >= 0; term--) {
        gain = gain * (square - nodes[term]) + weights[term];
      }
      xs[i] = xs[i] * scale * gain;
      ys[i] = ys[i] * scale * gain;
    }
  }
}
