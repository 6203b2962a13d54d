package org.ringside.model.projection;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/** The perspective projection between any two cameras without distortion or skew. */
public final class FullProjection implements ViewProjection {
  private final Intrinsics from;
  private final Intrinsics to;
  private final double inverseFx;
  private final double inverseFy;
  private final Mat3 rotation;
  private final Vec3 translation;

  public FullProjection(Camera from, Camera to) {
    this.from = from.intrinsics();
    this.to = to.intrinsics();
    inverseFx = 1 / this.from.fx();
    inverseFy = 1 / this.from.fy();
    rotation = to.worldToCamera().times(from.worldToCamera().transposed());
    translation = to.worldToCamera().times(from.position().minus(to.position()));
  }

  @Override
  public void project(double x, double y, double inverseDepth, Projected result) {
    double rayX = (x - from.ox()) * inverseFx;
    double rayY = (y - from.oy()) * inverseFy;
    double magnification =
        1 / (along(rotation.row2(), rayX, rayY) + translation.z() * inverseDepth);
    result.x =
        to.ox()
            + to.fx()
                * (along(rotation.row0(), rayX, rayY) + translation.x() * inverseDepth)
                * magnification;
    result.y =
        to.oy()
            + to.fy()
                * (along(rotation.row1(), rayX, rayY) + translation.y() * inverseDepth)
                * magnification;
    result.inverseDepth = inverseDepth * magnification;
  }

  private static double along(Vec3 axis, double rayX, double rayY) {
    return axis.x() * rayX + axis.y() * rayY + axis.z();
  }
}
