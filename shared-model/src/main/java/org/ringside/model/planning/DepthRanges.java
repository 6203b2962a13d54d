package org.ringside.model.planning;

import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.View;

/** Depth ranges that follow from geometry alone. */
public final class DepthRanges {
  private static final DepthRange WITHOUT_A_CLUE = new DepthRange(1, 10);
  private static final double MIN_FAN_RADIANS = Math.toRadians(2);
  private static final double NEAR_PER_SUBJECT = 0.55;
  private static final double FAR_PER_SUBJECT = 2.5;
  private static final double NEAR_DISPARITY_SHARE = 0.2;
  private static final double FAR_PER_NEAR = 10;
  private static final double ROOM_NEAR_PER_SPACING = 2;
  private static final double ROOM_FAR_PER_NEAR = 30;
  private static final double MAX_WIDENING = 4;
  private static final double ROUNDING = 1e-6;

  private DepthRanges() {}

  /** Around the point that the cameras look at; if there is none, where neighbours overlap. */
  public static DepthRange guess(List<Camera> cameras) {
    if (cameras.get(0).isSpherical()) {
      double near = ROOM_NEAR_PER_SPACING * spacing(cameras);
      return near > 0 ? new DepthRange(near, ROOM_FAR_PER_NEAR * near) : WITHOUT_A_CLUE;
    }
    double subject = convergenceDepth(cameras);
    if (subject > 0) {
      return new DepthRange(NEAR_PER_SUBJECT * subject, FAR_PER_SUBJECT * subject);
    }
    double focalPerWidth =
        median(
            cameras.stream()
                .mapToDouble(camera -> camera.intrinsics().fx() / camera.size().width()));
    double near = spacing(cameras) * focalPerWidth / NEAR_DISPARITY_SHARE;
    return near > 0 ? new DepthRange(near, FAR_PER_NEAR * near) : WITHOUT_A_CLUE;
  }

  /** The median distance from a camera to the nearest one elsewhere; 0 if there is none. */
  static double spacing(List<Camera> cameras) {
    return median(
        cameras.stream()
            .mapToDouble(
                camera ->
                    cameras.stream()
                        .mapToDouble(other -> other.position().distanceTo(camera.position()))
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(0)));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /**
   * Widens the cameras' range to hold the same scene measured along the views' axes.
   *
   * @param views one for each camera, in the same order
   */
  static DepthRange asViewsSeeIt(DepthRange range, List<Camera> cameras, List<View> views) {
    double near = range.near();
    double far = range.far();
    for (int i = 0; i < views.size(); i++) {
      Vec3 axis = cameras.get(i).forward();
      Camera view = views.get(i).camera();
      double ahead = view.position().minus(cameras.get(i).position()).dot(axis);
      Rect valid = views.get(i).valid();
      for (int x : List.of(valid.left(), valid.right() - 1)) {
        for (int y : List.of(valid.top(), valid.bottom() - 1)) {
          double cameraDepthPerViewDepth = Math.max(view.ray(x, y).dot(axis), ROUNDING);
          near = Math.min(near, (range.near() - ahead) / cameraDepthPerViewDepth);
          far = Math.max(far, (range.far() - ahead) / cameraDepthPerViewDepth);
        }
      }
    }
    if (near > range.near() * (1 - ROUNDING) && far < range.far() * (1 + ROUNDING)) {
      return range;
    }
    return new DepthRange(
        Math.max(near, range.near() / MAX_WIDENING), Math.min(far, range.far() * MAX_WIDENING));
  }

  /** The depth of the point nearest to all the cameras' lines of sight; 0 if they are parallel. */
  private static double convergenceDepth(List<Camera> cameras) {
    List<Vec3> sights = cameras.stream().map(Arrangement::lineOfSight).toList();
    Vec3 common = Scatter.of(sights).widest();
    if (sights.stream().mapToDouble(sight -> sight.cross(common).length()).average().orElse(0)
        < MIN_FAN_RADIANS) {
      return 0;
    }
    Vec3 origin = cameras.get(0).position();
    DMatrixRMaj normals = new DMatrixRMaj(3, 3);
    Vec3 offsets = Vec3.ZERO;
    for (int i = 0; i < cameras.size(); i++) {
      DMatrixRMaj sight = column(sights.get(i));
      CommonOps_DDRM.addEquals(normals, CommonOps_DDRM.identity(3));
      CommonOps_DDRM.multAddTransB(-1, sight, sight, normals);
      offsets =
          offsets.plus(Scatter.across(cameras.get(i).position().minus(origin), sights.get(i)));
    }
    DMatrixRMaj solution = new DMatrixRMaj(3, 1);
    CommonOps_DDRM.solve(normals, column(offsets), solution);
    Vec3 point = origin.plus(new Vec3(solution.get(0), solution.get(1), solution.get(2)));
    return median(cameras.stream().mapToDouble(camera -> camera.project(point).z()));
  }

  private static DMatrixRMaj column(Vec3 vector) {
    return new DMatrixRMaj(new double[] {vector.x(), vector.y(), vector.z()});
  }
}
