package org.ringside.server.rectify;

import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * A way to read a plane turned by quarters: pixel (x, y) of the turned plane, of size {@code size},
 * is sample {@code start + x * stepX + y * stepY} of the stored one.
 *
 * @param toTurned takes a stored pixel (x, y, 1) to the turned one
 */
record Scan(Size size, int start, int stepX, int stepY, Mat3 toTurned) {

  /** The turn that makes the rows of a camera's plane run along those of its view. */
  static Scan along(Camera view, Camera real, Size stored) {
    double angle = Math.atan2(view.right().dot(real.down()), view.right().dot(real.right()));
    Scan scan = new Scan(stored, 0, 1, stored.width(), Mat3.IDENTITY);
    for (int turn = Math.floorMod(Math.round(angle / (Math.PI / 2)), 4); turn > 0; turn--) {
      scan = scan.turned();
    }
    return scan;
  }

  int index(int x, int y) {
    return start + x * stepX + y * stepY;
  }

  private Scan turned() {
    int lastX = size.width() - 1;
    Mat3 turn = new Mat3(new Vec3(0, 1, 0), new Vec3(-1, 0, lastX), new Vec3(0, 0, 1));
    return new Scan(
        new Size(size.height(), size.width()),
        index(lastX, 0),
        stepY,
        -stepX,
        turn.times(toTurned));
  }
}
