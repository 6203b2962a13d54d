package org.ringside.server.calibration;

import java.util.Arrays;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;

/**
 * A camera while it is being solved for. Its unknowns are the lens's numbers, a turn, a move and
 * the lag.
 *
 * @param lagSeconds how much later in its footage than was assumed the moments come
 */
record Estimate(LensKind kind, Camera camera, double lagSeconds) {
  int unknowns() {
    return kind.count() + 7;
  }

  Estimate nudged(double[] step) {
    double[] lens = kind.numbers(camera);
    Arrays.setAll(lens, i -> lens[i] + step[i]);
    int at = kind.count();
    return new Estimate(
        kind,
        kind.camera(
            camera.size(),
            lens,
            Rotations.about(new Vec3(step[at], step[at + 1], step[at + 2]))
                .times(camera.worldToCamera()),
            camera.position().plus(new Vec3(step[at + 3], step[at + 4], step[at + 5]))),
        lagSeconds + step[at + 6]);
  }

  /** In pixels, x and y for each corner in turn. */
  double[] misses(Board board, Rigid boardToWorld, List<Corner> corners) {
    double[] misses = new double[2 * corners.size()];
    for (int i = 0; i < corners.size(); i++) {
      Corner corner = corners.get(i);
      Vec3 pixel = camera.project(boardToWorld.apply(board.corner(corner.index())));
      misses[2 * i] = pixel.x() - corner.x() - lagSeconds * corner.speedX();
      misses[2 * i + 1] = pixel.y() - corner.y() - lagSeconds * corner.speedY();
    }
    return misses;
  }
}
