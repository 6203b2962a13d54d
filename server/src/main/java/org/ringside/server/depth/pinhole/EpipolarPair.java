package org.ringside.server.depth.pinhole;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.depth.geometry.Lens;
import org.ringside.server.depth.geometry.Mesh;

/**
 * The geometry of two strips, one resampled from a camera and one from its neighbour, in which the
 * pixel at column u of the first, at the depth of label l, is at column u + l of the second.
 *
 * <p>Seen through a plane of constant depth, a change of depth scales the neighbour's picture about
 * the epipole, so in log-polar coordinates about the epipole it is a shift. Unlike ordinary
 * rectification this lets every neighbour share the camera's own labels, wherever it stands, and so
 * their costs can be combined label by label.
 */
final class EpipolarPair {
  /** Room for the census window. */
  static final int MARGIN = 16;

  final int neighbour;
  final Size stripSize;
  final Mesh pixelToStrip;
  final Mesh stripToOwn;
  final Mesh stripToNeighbour;

  /** Strip columns to one pixel: more than one on a baseline shorter than the longest. */
  final double columnsPerPx;

  private final Vec3 centre;
  private final double sideways;
  private final double heading;
  private final double columnsPerUnit;
  private final double rowsPerUnit;

  EpipolarPair(Camera own, Camera other, Baseline baseline, Sweep sweep) {
    neighbour = baseline.camera();
    sideways = baseline.sideways();
    Vec3 offset = baseline.offset();
    centre = new Vec3(offset.x(), offset.y(), Sweep.awayFromZero(offset.z(), sideways));
    heading = Math.atan2(-centre.y(), -centre.x());
    int middle = sweep.used() / 2;
    double inverseDepth = sweep.inverseDepth(middle);
    columnsPerUnit =
        (1 - centre.z() * inverseDepth) / (1 - sweep.forward() * inverseDepth) / sweep.step();
    rowsPerUnit = own.intrinsics().fx() * sideways;
    columnsPerPx = columnsPerUnit / rowsPerUnit;

    Lens lens = new Lens(own);
    Vec3 corner = polar(lens.ideal(0, 0));
    Rect box = bounds(own.size(), (x, y) -> polar(lens.ideal(x, y)).minus(corner));
    // A whole number of samples from a pixel, so that parallel cameras are not resampled at all.
    Vec3 origin = corner.plus(new Vec3(box.left() - MARGIN, box.top() - MARGIN, 0));
    stripSize =
        new Size(
            (box.right() - box.left() + 2 * MARGIN + sweep.stored() + Mesh.CELL)
                / Mesh.CELL
                * Mesh.CELL,
            box.bottom() - box.top() + 2 * MARGIN);
    pixelToStrip = new Mesh(own.size(), (x, y) -> polar(lens.ideal(x, y)).minus(origin));
    stripToOwn = new Mesh(stripSize, (u, v) -> lens.pixel(ideal(origin.x() + u, origin.y() + v)));
    Lens otherLens = new Lens(other);
    Mat3 turn = other.worldToCamera().times(own.worldToCamera().transposed());
    stripToNeighbour =
        new Mesh(
            stripSize,
            (u, v) -> {
              Vec3 point = ideal(origin.x() + u - middle, origin.y() + v).times(1 / inverseDepth);
              return otherLens.pixel(turn.times(point.minus(offset)));
            });
  }

  boolean isAlongRows() {
    return Math.abs(centre.x()) >= Math.abs(centre.y());
  }

  private Vec3 polar(Vec3 ideal) {
    double x = ideal.x() * centre.z() - centre.x();
    double y = ideal.y() * centre.z() - centre.y();
    double turn = Math.IEEEremainder(Math.atan2(y, x) - heading, 2 * Math.PI);
    return new Vec3(
        Math.log(Math.sqrt(x * x + y * y) / sideways) / centre.z() * columnsPerUnit,
        turn / centre.z() * rowsPerUnit,
        0);
  }

  private Vec3 ideal(double column, double row) {
    double radius = sideways * Math.exp(column / columnsPerUnit * centre.z());
    double angle = heading + row / rowsPerUnit * centre.z();
    return new Vec3(
        (radius * Math.cos(angle) + centre.x()) / centre.z(),
        (radius * Math.sin(angle) + centre.y()) / centre.z(),
        1);
  }

  /** The box around the map of a picture's border. */
  private static Rect bounds(Size size, Mesh.Mapping mapping) {
    int parts = 32;
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;
    for (int i = 0; i < 4 * (parts + 1); i++) {
      int part = i / 4;
      double along = (double) part / parts;
      boolean across = (i & 2) == 0;
      Vec3 at =
          mapping.at(
              size.width() * (across ? along : i & 1), size.height() * (across ? i & 1 : along));
      left = Math.min(left, (int) at.x());
      top = Math.min(top, (int) at.y());
      right = Math.max(right, (int) at.x());
      bottom = Math.max(bottom, (int) at.y());
    }
    return new Rect(left, top, right, bottom);
  }
}
