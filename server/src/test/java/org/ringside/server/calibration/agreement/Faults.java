package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.calibration.pose.Poses;

/** The mistakes that people make with a calibration. */
final class Faults {
  /** {@code camera} is the one at fault, or −1 for all. */
  record Fault(String name, Cause cause, int camera, UnaryOperator<List<Camera>> breaking) {}

  static final List<Fault> ALL =
      List.of(
          everywhere("inverted", Cause.INVERTED_POSES, Faults::inverted),
          everywhere(
              "transposed",
              Cause.INVERTED_POSES,
              camera ->
                  Poses.posed(camera, camera.worldToCamera().transposed(), camera.position())),
          everywhere(
              "t as position",
              Cause.INVERTED_POSES,
              camera -> Poses.posed(camera, camera.worldToCamera(), inverted(camera).position())),
          everywhere("OpenGL", Cause.MIRRORED_AXES, camera -> turned(camera, new Vec3(180, 0, 0))),
          everywhere(
              "PyTorch3D", Cause.MIRRORED_AXES, camera -> turned(camera, new Vec3(0, 0, 180))),
          everywhere("y up in a left-handed world", Cause.MIRRORED_AXES, Faults::leftHanded),
          everywhere(
              "rows from the bottom",
              Cause.MIRRORED_AXES,
              camera -> withRowsUp(leftHanded(camera))),
          new Fault("swapped", Cause.SWAPPED_CAMERAS, 1, Faults::withSecondAndThirdSwapped),
          alone("one inverted", Cause.INVERTED_POSES, Faults::inverted),
          alone("looks back", Cause.LOOKS_AWAY, camera -> turned(camera, new Vec3(0, 180, 0))),
          alone("looks aside", Cause.LOOKS_AWAY, camera -> turned(camera, new Vec3(0, 70, 0))),
          alone("tilted", Cause.TURNED, camera -> turned(camera, new Vec3(0.5, 0, 0))),
          alone("panned", Cause.TURNED, camera -> turned(camera, new Vec3(0, 0.7, 0))));

  private Faults() {}

  /** About the camera's own axes, by the vector's length in degrees. */
  static Camera turned(Camera camera, Vec3 degrees) {
    return Poses.posed(
        camera,
        Mat3.rotation(degrees, Math.toRadians(degrees.length())).times(camera.worldToCamera()),
        camera.position());
  }

  static Rig broken(Rig rig, Fault fault) {
    List<Camera> broken =
        fault.breaking().apply(rig.cameras().stream().map(RigCamera::calibration).toList());
    List<RigCamera> cameras = new ArrayList<>();
    for (RigCamera camera : rig.cameras()) {
      cameras.add(
          new RigCamera(
              camera.name(), broken.get(cameras.size()), camera.source(), camera.depth()));
    }
    return rig.withCameras(cameras);
  }

  private static Fault everywhere(String name, Cause cause, UnaryOperator<Camera> change) {
    return new Fault(name, cause, -1, cameras -> cameras.stream().map(change).toList());
  }

  private static Fault alone(String name, Cause cause, UnaryOperator<Camera> change) {
    return new Fault(
        name,
        cause,
        1,
        cameras ->
            IntStream.range(0, cameras.size())
                .mapToObj(i -> i == 1 ? change.apply(cameras.get(i)) : cameras.get(i))
                .toList());
  }

  private static List<Camera> withSecondAndThirdSwapped(List<Camera> cameras) {
    List<Camera> swapped = new ArrayList<>(cameras);
    Collections.swap(swapped, 1, 2);
    return swapped;
  }

  private static Camera inverted(Camera camera) {
    return Poses.posed(
        camera,
        camera.worldToCamera().transposed(),
        camera.worldToCamera().times(camera.position()).times(-1));
  }

  private static Camera withRowsUp(Camera camera) {
    Intrinsics lens = camera.intrinsics();
    return new Camera(
        camera.size(),
        new Intrinsics(
            lens.fx(), lens.fy(), lens.ox(), camera.size().height() - 1 - lens.oy(), -lens.skew()),
        camera.worldToCamera(),
        camera.position());
  }

  private static Camera leftHanded(Camera camera) {
    Mat3 flip = new Mat3(new Vec3(1, 0, 0), new Vec3(0, -1, 0), new Vec3(0, 0, 1));
    return Poses.posed(
        camera, flip.times(camera.worldToCamera()).times(flip), flip.times(camera.position()));
  }
}
