package org.ringside.model.planning;

import java.util.List;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;

/**
 * Where points stand around an upright axis.
 *
 * @param worldToRig the pose of a view at angle 0, which stands opposite the widest gap
 * @param anglesRadians for each point, between −π and π, falling to an inward view's right
 * @param closed whether the widest gap is one like the others
 */
record Ring(Mat3 worldToRig, List<Double> anglesRadians, boolean closed) {
  /** Views farther apart than this share too little to draw good pictures between them. */
  static final double WIDE_GAP_RADIANS = Math.toRadians(35);

  private static final double MAX_GAP_RADIANS = Math.toRadians(150);
  private static final double MAX_GAP_PER_MEAN = 1.8;

  /** Lets the first point start an evenly spaced ring, whatever the rounding. */
  private static final double EQUAL_GAPS = 1e-6;

  static Ring around(Vec3 centre, Vec3 up, List<Vec3> points) {
    Mat3 atFirst = facing(Scatter.unitAcross(centre.minus(points.get(0)), up), up);
    double[] rightwards =
        angles(atFirst, centre, points).stream()
            .mapToDouble(angle -> angle > EQUAL_GAPS ? 2 * Math.PI - angle : Math.abs(angle))
            .sorted()
            .toArray();
    double widestGap = 2 * Math.PI - rightwards[rightwards.length - 1];
    double gapEnd = 0;
    for (int i = 1; i < rightwards.length; i++) {
      if (rightwards[i] - rightwards[i - 1] > widestGap + EQUAL_GAPS) {
        widestGap = rightwards[i] - rightwards[i - 1];
        gapEnd = rightwards[i];
      }
    }
    double span = 2 * Math.PI - widestGap;
    Mat3 worldToRig = facing(Mat3.rotation(up, gapEnd + span / 2).times(atFirst.row2()), up);
    boolean closed =
        widestGap < WIDE_GAP_RADIANS
            || widestGap < Math.min(MAX_GAP_RADIANS, MAX_GAP_PER_MEAN * span / (points.size() - 1));
    return new Ring(worldToRig, angles(worldToRig, centre, points), closed);
  }

  private static Mat3 facing(Vec3 forward, Vec3 up) {
    return new Mat3(forward.cross(up), up.times(-1), forward);
  }

  private static List<Double> angles(Mat3 worldToRig, Vec3 centre, List<Vec3> points) {
    return points.stream()
        .map(point -> worldToRig.times(centre.minus(point)))
        .map(inwards -> Math.atan2(inwards.x(), inwards.z()))
        .toList();
  }
}
