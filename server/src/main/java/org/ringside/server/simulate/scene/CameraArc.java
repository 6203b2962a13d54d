package org.ringside.server.simulate.scene;

import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.simulate.trace.Noise;

/**
 * Cameras on an arc about the y axis, set up by hand: none stands or points quite as planned.
 *
 * @param size the pictures' usual size
 * @param focalPx at that size
 * @param aimHeight the height at which the cameras aim at the axis
 */
record CameraArc(
    Size size, double focalPx, double radius, double height, double aimHeight, double stepDegrees)
    implements Mounting {
  /** More cameras than fit in this stand closer together, because a set has a back. */
  private static final double WIDEST_DEGREES = 75;

  private static final double SLIP_METRES = 0.03;
  private static final double SLIP_RADIANS = Math.toRadians(1);
  private static final double SLIP_SHARE = 0.012;

  @Override
  public int usualCameras() {
    return 8;
  }

  @Override
  public double fps() {
    return 30;
  }

  /** From left to right. At any size they see the same width of the scene. */
  @Override
  public List<Camera> cameras(Size pictureSize, int count) {
    double step = Math.toRadians(Math.min(stepDegrees, WIDEST_DEGREES / Math.max(1, count - 1)));
    return IntStream.range(0, count)
        .mapToObj(index -> camera(pictureSize, index, step * (index - (count - 1) / 2.0)))
        .toList();
  }

  private Camera camera(Size pictureSize, int index, double angle) {
    Vec3 planned = new Vec3(radius * Math.sin(angle), height, radius * Math.cos(angle));
    Vec3 turn = slip(index, 1);
    Mat3 rotation =
        Mat3.rotation(turn, SLIP_RADIANS * turn.length())
            .times(aim(planned, new Vec3(0, aimHeight, 0)));
    Vec3 lens = slip(index, 2).times(SLIP_SHARE);
    double focal = focalPx * pictureSize.width() / size.width() * (1 + lens.z());
    Intrinsics intrinsics =
        new Intrinsics(
            focal,
            focal,
            pictureSize.width() * (1 + lens.x()) / 2 - 0.5,
            pictureSize.height() * (1 + lens.y()) / 2 - 0.5);
    return new Camera(
        pictureSize, intrinsics, rotation, planned.plus(slip(index, 3).times(SLIP_METRES)));
  }

  /** A vector about 1 long. */
  private static Vec3 slip(int camera, int kind) {
    return new Vec3(
        Noise.cell(camera, kind, 1), Noise.cell(camera, kind, 2), Noise.cell(camera, kind, 3));
  }

  /** A lamp whose beam is a camera's picture, and whose shadows are a few of its pixels soft. */
  static Camera spotlight(Vec3 position, Vec3 target, Size size, double focalPx) {
    Intrinsics lens =
        new Intrinsics(focalPx, focalPx, (size.width() - 1) / 2.0, (size.height() - 1) / 2.0);
    return new Camera(size, lens, aim(position, target), position);
  }

  private static Mat3 aim(Vec3 position, Vec3 target) {
    Vec3 forward = target.minus(position).normalised();
    Vec3 right = forward.cross(new Vec3(0, 1, 0)).normalised();
    return new Mat3(right, forward.cross(right), forward);
  }
}
