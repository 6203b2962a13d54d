package org.ringside.server.depth;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;

/** Small simulated rigs, and how far an estimate is from their exact depth. */
final class Scenes {
  static final Size SIZE = new Size(320, 180);
  static final Simulator STAGE = Simulator.of("stage", SIZE, 3);
  static final DepthRange RANGE = Objects.requireNonNull(STAGE.rig().depthRange());
  static final List<Camera> CAMERAS =
      STAGE.rig().cameras().stream().map(RigCamera::calibration).toList();

  private Scenes() {}

  /** The stage's cameras, with one of them changed. */
  static List<Camera> with(int index, UnaryOperator<Camera> change) {
    List<Camera> cameras = new ArrayList<>(CAMERAS);
    cameras.set(index, change.apply(cameras.get(index)));
    return cameras;
  }

  static Camera rolled(Camera camera, double degrees) {
    Mat3 roll = Mat3.rotation(new Vec3(0, 0, 1), Math.toRadians(degrees));
    return new Camera(
        camera.size(),
        camera.intrinsics(),
        camera.distortion(),
        roll.times(camera.worldToCamera()),
        camera.position());
  }

  /** A camera on its side, with a tall sensor that takes in the same scene. */
  static Camera sideways(Camera camera) {
    Size tall = new Size(camera.size().height(), camera.size().width());
    Intrinsics lens = camera.intrinsics();
    return rolled(
        new Camera(
            tall,
            new Intrinsics(lens.fy(), lens.fx(), lens.oy(), lens.ox()),
            camera.worldToCamera(),
            camera.position()),
        90);
  }

  static Camera moved(Camera camera, Vec3 shift) {
    return new Camera(
        camera.size(),
        camera.intrinsics(),
        camera.distortion(),
        camera.worldToCamera(),
        camera.position().plus(shift));
  }

  static DepthMap truth(Camera camera, long frame) {
    return Objects.requireNonNull(STAGE.truth(camera, frame).depth());
  }

  /** The cameras' noisy colour, without depth. */
  static RigInstant instant(long frame) {
    return instantOf(
        IntStream.range(0, CAMERAS.size())
            .mapToObj(camera -> new Shot(STAGE.shot(camera, frame).colour(), null))
            .toList());
  }

  static RigInstant instantOf(List<Shot> shots) {
    return new RigInstant(0, 0, 0, shots, () -> {});
  }

  /** The share of pixels that are more than 5% off, or unknown. */
  static double wrongShare(DepthMap estimate, DepthMap truth) {
    float[] found = estimate.inverseDepth();
    return IntStream.range(0, found.length)
        .map(i -> Math.abs(truth.inverseDepth()[i] / found[i] - 1) <= 0.05 ? 0 : 1)
        .average()
        .orElseThrow();
  }

  static void darken(Picture picture, double gain) {
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      int zero = plane == 0 ? 16 : 128;
      byte[] samples = picture.plane(plane);
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) Math.round(zero + gain * ((samples[i] & 255) - zero));
      }
    }
  }
}
