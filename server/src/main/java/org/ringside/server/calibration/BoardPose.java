package org.ringside.server.calibration;

import boofcv.alg.geo.h.HomographyDirectLinearTransform;
import boofcv.struct.geo.AssociatedPair;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;

/** Where the board is, from one picture. It works on rays, and so with any kind of lens. */
final class BoardPose {
  private BoardPose() {}

  /** From the board to the world. */
  static Rigid of(Board board, Camera camera, List<Corner> corners) {
    List<Vec3> rays =
        corners.stream().map(corner -> camera.ray(corner.x(), corner.y()).normalised()).toList();
    Vec3 ahead = Rigid.mean(rays).normalised();
    Vec3 right = camera.down().cross(ahead).normalised();
    Mat3 facing = new Mat3(right, ahead.cross(right), ahead);
    List<AssociatedPair> pairs = new ArrayList<>();
    for (int i = 0; i < rays.size(); i++) {
      Vec3 onBoard = board.corner(corners.get(i).index());
      Vec3 ray = facing.times(rays.get(i));
      pairs.add(new AssociatedPair(onBoard.x(), onBoard.y(), ray.x() / ray.z(), ray.y() / ray.z()));
    }
    DMatrixRMaj homography = new DMatrixRMaj(3, 3);
    new HomographyDirectLinearTransform(true).process(pairs, homography);
    List<Vec3> onBoard = corners.stream().map(corner -> board.corner(corner.index())).toList();
    Vec3 middle = Rigid.mean(onBoard);
    Vec3 alongX = column(homography, 0);
    Vec3 alongY = column(homography, 1);
    Vec3 seenMiddle =
        alongX.times(middle.x()).plus(alongY.times(middle.y())).plus(column(homography, 2));
    double scale = Math.copySign(2 / (alongX.length() + alongY.length()), seenMiddle.z());
    if (!Double.isFinite(scale)) {
      return new Rigid(Mat3.IDENTITY, camera.position().plus(ahead));
    }
    Mat3 rotation =
        Rotations.taking(
            List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0)),
            List.of(alongX.times(scale), alongY.times(scale)));
    return new Rigid(rotation, seenMiddle.times(scale).minus(rotation.times(middle)))
        .then(new Rigid(facing.transposed(), camera.position()));
  }

  /** The board tilted the other way about the line of sight, which from afar looks the same. */
  static Rigid twin(Rigid boardToWorld, Camera camera) {
    Vec3 sight = boardToWorld.translation().minus(camera.position()).normalised();
    Mat3 axes = boardToWorld.rotation().transposed();
    Vec3 x = axes.row0().minus(sight.times(2 * sight.dot(axes.row0())));
    Vec3 y = axes.row1().minus(sight.times(2 * sight.dot(axes.row1())));
    return new Rigid(new Mat3(x, y, x.cross(y)).transposed(), boardToWorld.translation());
  }

  /** The root of the mean square distance between the corners and where the pose puts them. */
  static double errorPx(Board board, Camera camera, List<Corner> corners, Rigid boardToWorld) {
    double sum = 0;
    for (Corner corner : corners) {
      Vec3 pixel = camera.project(boardToWorld.apply(board.corner(corner.index())));
      sum += Math.pow(pixel.x() - corner.x(), 2) + Math.pow(pixel.y() - corner.y(), 2);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : Math.sqrt(sum / corners.size());
  }

  private static Vec3 column(DMatrixRMaj matrix, int index) {
    return new Vec3(matrix.get(0, index), matrix.get(1, index), matrix.get(2, index));
  }
}
