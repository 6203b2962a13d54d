package org.ringside.server.media;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.DepthSource.Measure;

/** Turns one over a ray's length, or over a world z, into one over the camera's own z. */
final class DepthMeasure {
  private final Measure measure;
  private final double cameraWorldZ;

  /** By pixel, how much of the measure one unit of the camera's z is. */
  private final float[] perDepth;

  DepthMeasure(Measure measure, Camera camera, Size size) {
    this.measure = measure;
    cameraWorldZ = camera.position().z();
    perDepth = new float[size.area()];
    Camera scaled = camera.scaledTo(size);
    for (int y = 0, i = 0; y < size.height(); y++) {
      for (int x = 0; x < size.width(); x++, i++) {
        Vec3 ray = scaled.ray(x, y);
        perDepth[i] = (float) (measure == Measure.WORLD_Z ? ray.z() : ray.length());
      }
    }
  }

  void toInverseDepth(float[] values) {
    // A ray's length starts at the camera.
    double start = measure == Measure.WORLD_Z ? cameraWorldZ : 0;
    for (int i = 0; i < values.length; i++) {
      float inverse = (float) (perDepth[i] * values[i] / (1 - start * values[i]));
      values[i] = inverse > 0 && Float.isFinite(inverse) ? inverse : 0;
    }
  }
}
