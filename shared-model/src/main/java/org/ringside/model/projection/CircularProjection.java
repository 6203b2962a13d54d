package org.ringside.model.projection;

import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.layout.View;

/** The circular rectification paper's simplified projection, divided through by the depth. */
public final class CircularProjection implements ViewProjection {
  private final double fromOx;
  private final double toOx;
  private final double oy;
  private final double cos;
  private final double sinPerFocal;
  private final double focalSin;
  private final double radius;
  private final double sagitta;

  public CircularProjection(View from, View to, double radius) {
    // The catalog carries these four values, so a browser needs no trigonometry of its own.
    double fromSin = StrictMath.sin(from.place());
    double fromCos = StrictMath.cos(from.place());
    double toSin = StrictMath.sin(to.place());
    double toCos = StrictMath.cos(to.place());
    double sin = toSin * fromCos - toCos * fromSin;
    Intrinsics lens = from.camera().intrinsics();
    cos = toCos * fromCos + toSin * fromSin;
    fromOx = lens.ox();
    toOx = to.camera().intrinsics().ox();
    oy = lens.oy();
    sinPerFocal = sin / lens.fx();
    focalSin = lens.fx() * sin;
    this.radius = radius;
    sagitta = radius * (1 - cos);
  }

  @Override
  public void project(double x, double y, double inverseDepth, Projected result) {
    double fromAxis = x - fromOx;
    double magnification = 1 / (fromAxis * sinPerFocal + cos + sagitta * inverseDepth);
    result.x = toOx + (fromAxis * cos + focalSin * (radius * inverseDepth - 1)) * magnification;
    result.y = oy + (y - oy) * magnification;
    result.inverseDepth = inverseDepth * magnification;
  }
}
