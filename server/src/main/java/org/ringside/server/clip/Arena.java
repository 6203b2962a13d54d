package org.ringside.server.clip;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;

/**
 * Gives a camera coordinates in which a straight line is a good move: its heading, roll and pitch,
 * where the pivot lies as seen from it, its zoom, and where its picture has the subject. Such a
 * move swings about the pivot, with the horizon level and the subject in view. The player has a
 * twin.
 *
 * @param level right, down and ahead for one who faces as the rig does
 * @param pivot null among 360° cameras, where moves are straight
 * @param isRound whether a move may pass behind the rig's middle
 */
record Arena(Mat3 level, @Nullable Vec3 pivot, @Nullable Vec3 subject, boolean isRound) {
  private static final int ANGLES = 3;

  /** Half a turn goes the same way whatever the rounding. */
  private static final double HALF_TURN_BIAS = 1e-3;

  /** Cameras whose mean direction is shorter than this stand all round. */
  private static final double LEAST_COMMON_DIRECTION = 0.1;

  /** How much the depth range counts in placing the subject, against where the cameras aim. */
  private static final double RANGE_WEIGHT = 0.002;

  /** {@code chosen} is the path's own subject, if it has one. */
  static Arena of(ViewRig rig, @Nullable Vec3 chosen) {
    List<Camera> cameras = rig.views().stream().map(View::camera).toList();
    Circle circle = rig.circle();
    Vec3 down = circle != null ? circle.worldToRig().row1() : rig.up().normalised().times(-1);
    Vec3 common = down.cross(mean(cameras.stream().map(Camera::right).toList())).times(-1);
    boolean isRoom = rig.layout() == Layout.SPHERICAL;
    boolean isRound = isRoom || rig.closed() || common.length() < LEAST_COMMON_DIRECTION;
    Vec3 ahead = isRound ? homeHeading(rig, down) : common.normalised();
    Vec3 subject = chosen != null || isRoom ? chosen : subjectOf(cameras, rig.depthRange());
    Vec3 pivot = chosen == null && circle != null ? circle.centre() : subject;
    return new Arena(new Mat3(down.cross(ahead), down, ahead), pivot, subject, isRound);
  }

  /** That of the view whose name comes first, where the player starts among 360° cameras. */
  private static Vec3 homeHeading(ViewRig rig, Vec3 down) {
    Camera home = Collections.min(rig.views(), Comparator.comparing(View::name)).camera();
    return Stream.of(middleRay(home), home.down(), home.right())
        .map(way -> down.cross(way).cross(down))
        .filter(way -> way.length() > LEAST_COMMON_DIRECTION)
        .findFirst()
        .orElseThrow()
        .normalised();
  }

  private static Vec3 middleRay(Camera camera) {
    return camera
        .ray((camera.size().width() - 1) / 2.0, (camera.size().height() - 1) / 2.0)
        .normalised();
  }

  /** Where the middles of the pictures meet or, if they hardly do, in the middle of the range. */
  private static Vec3 subjectOf(List<Camera> cameras, DepthRange range) {
    double depth = Math.sqrt(range.near() * range.far());
    Vec3 guess =
        mean(cameras.stream().map(c -> c.position().plus(middleRay(c).times(depth))).toList());
    UnaryOperator<Vec3> normalMatrix =
        way ->
            mean(cameras.stream().map(c -> across(c, way)).toList()).plus(way.times(RANGE_WEIGHT));
    Vec3 x = normalMatrix.apply(new Vec3(1, 0, 0));
    Vec3 y = normalMatrix.apply(new Vec3(0, 1, 0));
    Vec3 z = normalMatrix.apply(new Vec3(0, 0, 1));
    Vec3 pull = mean(cameras.stream().map(c -> across(c, c.position().minus(guess))).toList());
    Vec3 meeting =
        guess.plus(
            new Mat3(y.cross(z), z.cross(x), x.cross(y)).times(pull).times(1 / x.dot(y.cross(z))));
    boolean isSeen =
        cameras.stream()
            .mapToDouble(camera -> camera.forward().dot(meeting.minus(camera.position())))
            .allMatch(ahead -> ahead > range.near() / 2 && ahead < 2 * range.far());
    return isSeen ? meeting : guess;
  }

  private static Vec3 across(Camera camera, Vec3 way) {
    Vec3 ray = middleRay(camera);
    return way.minus(ray.times(ray.dot(way)));
  }

  private static Vec3 mean(List<Vec3> vectors) {
    return vectors.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / vectors.size());
  }

  /** Heading to the right, roll clockwise and pitch upward. It holds when looking straight down. */
  double[] anglesOf(Mat3 worldToCamera) {
    Vec3 right = level.times(worldToCamera.row0());
    double heading = Math.atan2(-right.z(), right.x());
    double roll = Math.atan2(right.y(), Math.hypot(right.x(), right.z()));
    Vec3 ahead = rotationOf(heading, roll, 0).times(worldToCamera.row2());
    return new double[] {heading, roll, Math.atan2(-ahead.y(), ahead.z())};
  }

  Mat3 rotationOf(double heading, double roll, double pitch) {
    Mat3 toWorld = level.transposed();
    Vec3 side = toWorld.times(new Vec3(Math.cos(heading), 0, -Math.sin(heading)));
    Vec3 onward = side.cross(level.row1());
    Vec3 right = side.times(Math.cos(roll)).plus(level.row1().times(Math.sin(roll)));
    Vec3 ahead = onward.times(Math.cos(pitch)).minus(onward.cross(right).times(Math.sin(pitch)));
    return new Mat3(right, ahead.cross(right), ahead);
  }

  double[] coordinatesOf(Camera camera) {
    Mat3 rotation = camera.worldToCamera();
    Intrinsics lens = camera.intrinsics();
    double[] angles = anglesOf(rotation);
    Vec3 place = pivot == null ? camera.position() : rotation.times(pivot.minus(camera.position()));
    Vec3 slope = slopeToSubject(rotation, camera.position());
    return new double[] {
      angles[0],
      angles[1],
      angles[2],
      place.x(),
      place.y(),
      place.z(),
      Math.log(lens.fx()),
      Math.log(lens.fy()),
      lens.ox() + lens.fx() * slope.x(),
      lens.oy() + lens.fy() * slope.y(),
      lens.skew()
    };
  }

  Camera cameraOf(double[] at, Size size) {
    Mat3 rotation = rotationOf(at[0], at[1], at[2]);
    Vec3 place = new Vec3(at[3], at[4], at[5]);
    Vec3 position = pivot == null ? place : pivot.minus(rotation.transposed().times(place));
    Vec3 slope = slopeToSubject(rotation, position);
    double fx = Math.exp(at[6]);
    double fy = Math.exp(at[7]);
    return new Camera(
        size,
        new Intrinsics(fx, fy, at[8] - fx * slope.x(), at[9] - fy * slope.y(), at[10]),
        rotation,
        position);
  }

  /** Adds whole turns so that the way from the key before is the short one that has cameras. */
  void unwind(double[] coordinates, double[] before) {
    for (int axis = isRound ? 0 : 1; axis < ANGLES; axis++) {
      double turns = (coordinates[axis] - before[axis] + HALF_TURN_BIAS) / (2 * Math.PI);
      coordinates[axis] -= 2 * Math.PI * Math.floor(turns + 0.5);
    }
  }

  /** It stays small for a camera that looks away from the subject. */
  private Vec3 slopeToSubject(Mat3 rotation, Vec3 position) {
    if (subject == null) {
      return Vec3.ZERO;
    }
    Vec3 seen = rotation.times(subject.minus(position));
    double ahead = Math.max(seen.z(), seen.length() / 2);
    return ahead > 0 ? seen.times(1 / ahead) : Vec3.ZERO;
  }
}
