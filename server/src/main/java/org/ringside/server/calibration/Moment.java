package org.ringside.server.calibration;

import java.util.List;
import java.util.Map;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;
import org.ringside.server.common.Sample;

/**
 * The board at one time.
 *
 * @param views its corners in each camera that saw it, by the camera's number
 */
record Moment(Rigid boardToWorld, Map<Integer, List<Corner>> views) {
  static final int UNKNOWNS = 6;

  /** Starts from whichever single camera's idea of the pose suits them all best. */
  static Moment of(Board board, List<Camera> cameras, Map<Integer, List<Corner>> views) {
    Rigid best = Rigid.IDENTITY;
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Integer, List<Corner>> view : Sample.evenly(List.copyOf(views.entrySet()), 8)) {
      Camera camera = cameras.get(view.getKey());
      Rigid pose = BoardPose.of(board, camera, view.getValue());
      for (Rigid tried : List.of(pose, BoardPose.twin(pose, camera))) {
        double error =
            views.entrySet().stream()
                .mapToDouble(
                    each ->
                        BoardPose.errorPx(
                            board, cameras.get(each.getKey()), each.getValue(), tried))
                .sum();
        if (error < least) {
          least = error;
          best = tried;
        }
      }
    }
    return new Moment(best, views);
  }

  /** Turned by the first three numbers, and moved by the last three. */
  Moment nudged(double[] step) {
    return new Moment(
        new Rigid(
            Rotations.about(new Vec3(step[0], step[1], step[2])).times(boardToWorld.rotation()),
            boardToWorld.translation().plus(new Vec3(step[3], step[4], step[5]))),
        views);
  }
}
