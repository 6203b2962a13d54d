package org.ringside.model.planning;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

/**
 * Rigs of known shape about the origin, in a world where −y is up. Cameras are c0, c1 and so on.
 */
public final class TestRigs {
  public static final Vec3 UP = new Vec3(0, -1, 0);
  public static final double RADIUS = 4.5;
  public static final Size SIZE = new Size(640, 360);

  private TestRigs() {}

  public static Rig rig(int count, IntFunction<Camera> camera) {
    List<RigCamera> cameras =
        IntStream.range(0, count)
            .mapToObj(i -> new RigCamera("c" + i, camera.apply(i), null, null))
            .toList();
    return new Rig("test", null, new DepthRange(2.5, 10), null, null, null, cameras);
  }

  /** From left to right. */
  public static Rig arc(int count, double stepDegrees) {
    return rig(count, i -> looking(onCircle(i * stepDegrees), Vec3.ZERO));
  }

  /** Parallel cameras, row by row. */
  public static Rig grid(int columns, int rows, double spacing) {
    return rig(
        columns * rows,
        i -> ahead(new Vec3(i % columns * spacing, Math.floorDiv(i, columns) * spacing, -RADIUS)));
  }

  public static Vec3 onCircle(double degrees) {
    double angle = Math.toRadians(degrees);
    return new Vec3(RADIUS * Math.sin(angle), 0, -RADIUS * Math.cos(angle));
  }

  public static Camera ahead(Vec3 position) {
    return looking(position, position.plus(new Vec3(0, 0, 1)));
  }

  public static Camera looking(Vec3 position, Vec3 subject) {
    Vec3 forward = subject.minus(position).normalised();
    Vec3 right = forward.cross(UP).normalised();
    return new Camera(
        SIZE,
        new Intrinsics(600, 600, 319.5, 179.5),
        new Mat3(right, forward.cross(right), forward),
        position);
  }

  /** Turned about its own axis. */
  public static Camera rolled(Camera camera, double degrees) {
    Mat3 roll = Mat3.rotation(new Vec3(0, 0, 1), Math.toRadians(degrees));
    return new Camera(
        camera.size(), camera.intrinsics(), roll.times(camera.worldToCamera()), camera.position());
  }
}
