package org.ringside.server.simulate.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Noise;

/**
 * 360° cameras round the y axis, on stands of unequal height. Each faces its own way and leans by
 * 8° to 20°.
 */
record CameraCluster(Size size, double radius, double height) implements Mounting {
  private static final double RISE_METRES = 0.08;
  private static final Mat3 UPRIGHT =
      new Mat3(new Vec3(1, 0, 0), new Vec3(0, -1, 0), new Vec3(0, 0, -1));

  @Override
  public int usualCameras() {
    return 3;
  }

  @Override
  public double fps() {
    return 15;
  }

  @Override
  public List<Camera> cameras(Size pictureSize, int count) {
    return IntStream.range(0, count).mapToObj(index -> camera(pictureSize, index, count)).toList();
  }

  private Camera camera(Size pictureSize, int index, int count) {
    double angle = 0.3 + 2 * Math.PI * index / count;
    Vec3 position =
        new Vec3(
            radius * Math.sin(angle),
            height + RISE_METRES * Math.sin(2.1 * index - 1),
            radius * Math.cos(angle));
    double leanAngle = Math.PI * Noise.cell(index, 1, 7);
    Mat3 lean =
        Mat3.rotation(
            new Vec3(Math.cos(leanAngle), 0, Math.sin(leanAngle)),
            Math.toRadians(14 + 6 * Noise.cell(index, 2, 7)));
    Mat3 turn = Mat3.rotation(new Vec3(0, 1, 0), 0.1 + 2.4 * index);
    return Camera.spherical(
        pictureSize, SphereCoverage.WHOLE, lean.times(turn).times(UPRIGHT), position);
  }
}
