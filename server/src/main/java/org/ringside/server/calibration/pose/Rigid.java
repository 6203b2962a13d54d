package org.ringside.server.calibration.pose;

import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** A rotation followed by a translation. */
public record Rigid(Mat3 rotation, Vec3 translation) {
  public static final Rigid IDENTITY = new Rigid(Mat3.IDENTITY, Vec3.ZERO);

  /** The motion that takes points nearest to their partners, by least squares. */
  public static Rigid taking(List<Vec3> from, List<Vec3> to) {
    Vec3 fromMean = mean(from);
    Vec3 toMean = mean(to);
    Mat3 rotation =
        Rotations.taking(
            from.stream().map(point -> point.minus(fromMean)).toList(),
            to.stream().map(point -> point.minus(toMean)).toList());
    return new Rigid(rotation, toMean.minus(rotation.times(fromMean)));
  }

  public static Rigid cameraToWorld(Camera camera) {
    return new Rigid(camera.worldToCamera().transposed(), camera.position());
  }

  public static Vec3 mean(List<Vec3> points) {
    return points.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.size());
  }

  public Vec3 apply(Vec3 point) {
    return rotation.times(point).plus(translation);
  }

  /** The camera, carried along. */
  public Camera apply(Camera camera) {
    return Poses.posed(
        camera, camera.worldToCamera().times(rotation.transposed()), apply(camera.position()));
  }

  public Rigid then(Rigid next) {
    return new Rigid(next.rotation.times(rotation), next.apply(translation));
  }

  public Rigid inverse() {
    Mat3 back = rotation.transposed();
    return new Rigid(back, back.times(translation).times(-1));
  }
}
