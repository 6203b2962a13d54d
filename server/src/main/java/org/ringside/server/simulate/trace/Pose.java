package org.ringside.server.simulate.trace;

import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/**
 * A frame in the world, where x is stage right as the audience sees it, y up and z the audience.
 */
public record Pose(Mat3 localToWorld, Vec3 origin) {
  public static Pose at(double x, double y, double z) {
    return new Pose(Mat3.IDENTITY, new Vec3(x, y, z));
  }

  /** At {@code from}, with y pointing at {@code to} and x as near to {@code side} as it can be. */
  public static Pose between(Vec3 from, Vec3 to, Vec3 side) {
    Vec3 y = to.minus(from).normalised();
    Vec3 z = side.cross(y).normalised();
    return new Pose(new Mat3(y.cross(z), y, z).transposed(), from);
  }

  public Vec3 point(double x, double y, double z) {
    return origin.plus(direction(x, y, z));
  }

  public Vec3 direction(double x, double y, double z) {
    return localToWorld.times(new Vec3(x, y, z));
  }

  public Pose moved(double x, double y, double z) {
    return new Pose(localToWorld, point(x, y, z));
  }

  /** About x: y tips towards z. */
  public Pose pitched(double radians) {
    return rotated(new Vec3(1, 0, 0), radians);
  }

  /** About y: z swings towards x. */
  public Pose turned(double radians) {
    return rotated(new Vec3(0, 1, 0), radians);
  }

  /** About z: x lifts towards y. */
  public Pose rolled(double radians) {
    return rotated(new Vec3(0, 0, 1), radians);
  }

  private Pose rotated(Vec3 axis, double radians) {
    return new Pose(localToWorld.times(Mat3.rotation(axis, radians)), origin);
  }
}
