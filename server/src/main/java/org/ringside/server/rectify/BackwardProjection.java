package org.ringside.server.rectify;

import static org.ringside.server.common.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.planning.FieldOfView;
import org.ringside.server.common.Lanes;

/**
 * Finds where the real camera, through its lens, shows each pixel of a view, in its turned plane.
 */
final class BackwardProjection {
  /** Sends what lies behind the camera far outside its picture. */
  private static final float MIN_DEPTH_RATIO = 1e-3f;

  /** OpenCV's usual terms are computed as they are, and every other lens is approximated. */
  private static final int RATIONAL_TERMS = 8;

  private final PixelTransfer transfer;

  /** Whether {@link #transfer} leads straight to the sensor, with no lens on the way. */
  private final boolean ideal;

  private final boolean distorts;
  private final float[] lens = new float[RATIONAL_TERMS];
  private final @Nullable FastLens otherLens;
  private final float maxRadiusSquared;
  private final PixelTransfer sensor;
  private final float[] columns;

  BackwardProjection(Camera real, Camera view, Scan scan) {
    Distortion d = real.distortion();
    Mat3 toSensor = scan.toTurned().times(real.intrinsics().matrix());
    ideal = d.isNone();
    transfer = PixelTransfer.between(view, real, ideal ? toSensor : Mat3.IDENTITY);
    boolean rational = d.model() == LensModel.OPENCV && d.termsInUse() <= RATIONAL_TERMS;
    distorts = rational && !d.isNone();
    otherLens = rational || ideal ? null : FastLens.of(real);
    double[] terms = d.terms();
    for (int i = 0; distorts && i < RATIONAL_TERMS; i++) {
      lens[i] = (float) terms[i];
    }
    maxRadiusSquared = (float) Math.pow(FieldOfView.trustedRadius(d), 2);
    sensor = PixelTransfer.of(toSensor, Vec3.ZERO);
    columns = Lanes.columns(view.size().width());
  }

  /** Takes the row's inverse depths. Small loops, so that the JIT inlines all of each. */
  void projectRow(float[] inverseDepth, int y, Positions out) {
    int bound = Lanes.bound(columns.length);
    transferByVectors(inverseDepth, y, out, bound);
    if (distorts) {
      distortByVectors(out, bound);
    } else if (otherLens != null) {
      otherLens.distort(out.xs, out.ys, 0, bound);
    }
    if (!ideal) {
      ontoSensorByVectors(out, bound);
    }
    projectScalar(inverseDepth, y, out, bound, columns.length);
  }

  void projectScalar(float[] inverseDepth, int y, Positions out, int fromX, int toX) {
    PixelTransfer t = transfer;
    for (int x = fromX; x < toX; x++) {
      float d = inverseDepth[x];
      float w = x * t.wx() + d * t.wd() + (t.wy() * y + t.w1());
      float scale = 1 / (w > MIN_DEPTH_RATIO ? w : MIN_DEPTH_RATIO);
      float u = (x * t.ux() + d * t.ud() + (t.uy() * y + t.u1())) * scale;
      float v = (x * t.vx() + d * t.vd() + (t.vy() * y + t.v1())) * scale;
      if (distorts) {
        float r2 = Math.min(u * u + v * v, maxRadiusSquared);
        float above = ((r2 * lens[4] + lens[1]) * r2 + lens[0]) * r2 + 1;
        float below = ((r2 * lens[7] + lens[6]) * r2 + lens[5]) * r2 + 1;
        float gain = above / below + v * (2 * lens[2]) + u * (2 * lens[3]);
        u = u * gain + r2 * lens[3];
        v = v * gain + r2 * lens[2];
      } else if (otherLens != null) {
        out.xs[x] = u;
        out.ys[x] = v;
        otherLens.distort(out.xs, out.ys, x, x + 1);
        u = out.xs[x];
        v = out.ys[x];
      }
      out.xs[x] = ideal ? u : u * sensor.ux() + v * sensor.uy() + sensor.u1();
      out.ys[x] = ideal ? v : u * sensor.vx() + v * sensor.vy() + sensor.v1();
    }
  }

  private void transferByVectors(float[] inverseDepth, int y, Positions out, int bound) {
    PixelTransfer t = transfer;
    float u0 = t.uy() * y + t.u1();
    float v0 = t.vy() * y + t.v1();
    float w0 = t.wy() * y + t.w1();
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector d = FloatVector.fromArray(FLOATS, inverseDepth, x);
      FloatVector px = FloatVector.fromArray(FLOATS, columns, x);
      FloatVector w = px.mul(t.wx()).add(d.mul(t.wd())).add(w0);
      FloatVector scale =
          FloatVector.broadcast(FLOATS, 1f)
              .div(w.reinterpretAsInts().max(Lanes.bits(MIN_DEPTH_RATIO)).reinterpretAsFloats());
      px.mul(t.ux()).add(d.mul(t.ud())).add(u0).mul(scale).intoArray(out.xs, x);
      px.mul(t.vx()).add(d.mul(t.vd())).add(v0).mul(scale).intoArray(out.ys, x);
    }
  }

  private void distortByVectors(Positions out, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector u = FloatVector.fromArray(FLOATS, out.xs, x);
      FloatVector v = FloatVector.fromArray(FLOATS, out.ys, x);
      FloatVector r2 = u.mul(u).add(v.mul(v)).min(maxRadiusSquared);
      FloatVector above = r2.mul(lens[4]).add(lens[1]).mul(r2).add(lens[0]).mul(r2).add(1f);
      FloatVector below = r2.mul(lens[7]).add(lens[6]).mul(r2).add(lens[5]).mul(r2).add(1f);
      FloatVector gain = above.div(below).add(v.mul(2 * lens[2])).add(u.mul(2 * lens[3]));
      u.mul(gain).add(r2.mul(lens[3])).intoArray(out.xs, x);
      v.mul(gain).add(r2.mul(lens[2])).intoArray(out.ys, x);
    }
  }

  private void ontoSensorByVectors(Positions out, int bound) {
    for (int x = 0; x < bound; x += FLOATS.length()) {
      FloatVector u = FloatVector.fromArray(FLOATS, out.xs, x);
      FloatVector v = FloatVector.fromArray(FLOATS, out.ys, x);
      u.mul(sensor.ux()).add(v.mul(sensor.uy())).add(sensor.u1()).intoArray(out.xs, x);
      u.mul(sensor.vx()).add(v.mul(sensor.vy())).add(sensor.v1()).intoArray(out.ys, x);
    }
  }
}
