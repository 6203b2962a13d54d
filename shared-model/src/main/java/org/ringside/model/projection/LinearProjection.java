package org.ringside.model.projection;

import org.ringside.model.layout.View;

/** Between parallel views on a line, a point only moves along its row. */
public final class LinearProjection implements ViewProjection {
  private final double shiftPx;
  private final double focalBaseline;

  public LinearProjection(View from, View to) {
    shiftPx = to.camera().intrinsics().ox() - from.camera().intrinsics().ox();
    focalBaseline = from.camera().intrinsics().fx() * (to.place() - from.place());
  }

  @Override
  public void project(double x, double y, double inverseDepth, Projected result) {
    result.x = x + shiftPx - focalBaseline * inverseDepth;
    result.y = y;
    result.inverseDepth = inverseDepth;
  }
}
