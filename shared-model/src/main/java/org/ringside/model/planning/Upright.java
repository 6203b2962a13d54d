package org.ringside.model.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/** Finds which way is up, and turns sideways and upside-down cameras to match. */
final class Upright {
  /** A camera that looks within about 15° of straight up or down has no upright of its own. */
  private static final double MIN_UP_IN_PICTURE = 0.26;

  private static final double AGREEING_COSINE = 0.4;

  /** Lets the pitch decide only where the cameras are parallel, and their sides cannot. */
  private static final double FORWARD_WEIGHT = 0.05;

  private Upright() {}

  /** The mean up of the largest group of cameras that agree on it. */
  static Vec3 roughUp(List<Camera> cameras) {
    List<Vec3> ups = cameras.stream().map(camera -> camera.down().times(-1)).toList();
    return ups.stream()
        .map(
            up ->
                ups.stream()
                    .filter(other -> other.dot(up) > AGREEING_COSINE)
                    .reduce(Vec3.ZERO, Vec3::plus))
        .max(Comparator.comparingDouble(Vec3::length))
        .orElseThrow()
        .normalised();
  }

  /** What most cameras call up. They may all be pitched, but their sides are level. */
  static Vec3 commonUp(List<Camera> cameras) {
    Vec3 rough = roughUp(cameras);
    List<Vec3> level = new ArrayList<>();
    for (Camera camera : cameras) {
      level.add(turned(camera, quarterTurns(camera, rough)).right());
      level.add(camera.forward().times(FORWARD_WEIGHT));
    }
    Vec3 up = Scatter.towards(Scatter.of(level).thinnest(), rough);
    return up.dot(rough) > AGREEING_COSINE ? up : rough;
  }

  /** How often the picture must be turned anticlockwise to stand upright: 0 to 3. */
  static int quarterTurns(Camera camera, Vec3 up) {
    double rightwards = camera.right().dot(up);
    double upwards = -camera.down().dot(up);
    if (Math.hypot(rightwards, upwards) < MIN_UP_IN_PICTURE) {
      return 0;
    }
    return Math.floorMod(Math.round(Math.atan2(rightwards, upwards) / (Math.PI / 2)), 4);
  }

  /** The camera of the turned picture, without skew or distortion. */
  static Camera turned(Camera camera, int quarterTurns) {
    Size size = camera.size();
    Intrinsics k = camera.intrinsics();
    Mat3 pose = camera.worldToCamera();
    for (int turn = 0; turn < quarterTurns; turn++) {
      k = new Intrinsics(k.fy(), k.fx(), k.oy(), size.width() - 1 - k.ox());
      size = new Size(/* width= */ size.height(), /* height= */ size.width());
      pose = new Mat3(pose.row1(), pose.row0().times(-1), pose.row2());
    }
    return new Camera(
        size, new Intrinsics(k.fx(), k.fy(), k.ox(), k.oy()), pose, camera.position());
  }
}
