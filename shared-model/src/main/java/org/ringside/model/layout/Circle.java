package org.ringside.model.layout;

import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/**
 * The ideal circle of a circular layout. Angles are the rectification paper's α, which falls as a
 * view moves to its own right.
 *
 * @param worldToRig the orientation of a view at angle 0
 */
public record Circle(Vec3 centre, double radius, Mat3 worldToRig) {

  public Mat3 worldToViewAt(double angleRadians) {
    double sin = Math.sin(angleRadians);
    double cos = Math.cos(angleRadians);
    return new Mat3(new Vec3(cos, 0, -sin), new Vec3(0, 1, 0), new Vec3(sin, 0, cos))
        .times(worldToRig);
  }

  public Vec3 positionAt(double angleRadians) {
    return centre.minus(worldToViewAt(angleRadians).row2().times(radius));
  }
}
