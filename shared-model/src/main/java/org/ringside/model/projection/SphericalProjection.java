package org.ringside.model.projection;

import static org.ringside.model.projection.FixedTrigonometry.atan2;
import static org.ringside.model.projection.FixedTrigonometry.cos;
import static org.ringside.model.projection.FixedTrigonometry.sin;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/**
 * The projection between two equirectangular cameras, whose depth is distance. The column is within
 * half a turn of the picture's middle. Quickest row by row, and not for several threads.
 */
public final class SphericalProjection implements ViewProjection {
  private final Intrinsics from;
  private final Intrinsics to;
  private final Mat3 rotation;
  private final Vec3 translation;
  private final double turnPx;
  private final double cutPx;
  private final double axisPx;
  private final int lastRow;
  private final double[] columnSines;
  private final double[] columnCosines;
  private double row = Double.NaN;
  private double rowSine;
  private double rowCosine;

  public SphericalProjection(Camera from, Camera to) {
    this.from = from.intrinsics();
    this.to = to.intrinsics();
    rotation = to.worldToCamera().times(from.worldToCamera().transposed());
    translation = to.worldToCamera().times(from.position().minus(to.position()));
    turnPx = to.wraps() ? to.size().width() : 2 * Math.PI * this.to.fx();
    cutPx = (to.size().width() - 1 - turnPx) / 2;
    axisPx = this.to.ox() - turnPx * Math.floor((this.to.ox() - cutPx) / turnPx);
    lastRow = to.size().height() - 1;
    columnSines = new double[from.size().width()];
    columnCosines = new double[columnSines.length];
    for (int x = 0; x < columnSines.length; x++) {
      columnSines[x] = sin(longitude(x));
      columnCosines[x] = cos(longitude(x));
    }
  }

  @Override
  public void project(double x, double y, double inverseDepth, Projected result) {
    if (y != row) {
      row = y;
      rowSine = sin((y - from.oy()) / from.fy());
      rowCosine = cos((y - from.oy()) / from.fy());
    }
    int column = (int) x;
    boolean tabled = column == x && column >= 0 && column < columnSines.length;
    double rayX = rowCosine * (tabled ? columnSines[column] : sin(longitude(x)));
    double rayZ = rowCosine * (tabled ? columnCosines[column] : cos(longitude(x)));
    double right = along(rotation.row0(), rayX, rayZ) + translation.x() * inverseDepth;
    double down = along(rotation.row1(), rayX, rayZ) + translation.y() * inverseDepth;
    double ahead = along(rotation.row2(), rayX, rayZ) + translation.z() * inverseDepth;
    double level = right * right + ahead * ahead;
    double seenX = axisPx + to.fx() * atan2(right, ahead);
    double seenY = to.oy() + to.fy() * atan2(down, Math.sqrt(level));
    result.x = seenX < cutPx ? seenX + turnPx : seenX >= cutPx + turnPx ? seenX - turnPx : seenX;
    // The first and the last row stand for the caps round the poles.
    result.y =
        seenY < 0 && seenY > -1 ? 0 : seenY > lastRow && seenY < lastRow + 1 ? lastRow : seenY;
    result.inverseDepth = inverseDepth / Math.sqrt(level + down * down);
  }

  private double longitude(double x) {
    return (x - from.ox()) / from.fx();
  }

  private double along(Vec3 axis, double rayX, double rayZ) {
    return axis.x() * rayX + axis.y() * rowSine + axis.z() * rayZ;
  }
}
