package org.ringside.model.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;

/** One way to place the views. Its lists are in the rig file's order. */
record Arrangement(
    Layout layout,
    @Nullable Circle circle,
    List<Camera> views,
    List<Double> places,
    List<ViewCost> costs) {

  /** Keeps the principal point finite for a camera that looks away from its view. */
  private static final double MIN_AHEAD = 0.05;

  static Arrangement inPlace(List<Camera> standing) {
    return new Arrangement(
        Layout.ARBITRARY,
        null,
        standing,
        Collections.nCopies(standing.size(), 0.0),
        Collections.nCopies(standing.size(), new ViewCost(0, 0, 0, 0, 1)));
  }

  /** On the best circle about the axis {@code up}; null if the cameras describe none. */
  static @Nullable Arrangement onCircle(List<Camera> standing, Vec3 up, DepthRange range) {
    List<Vec3> positions = standing.stream().map(Camera::position).toList();
    CircleFit fit = CircleFit.of(positions, up);
    if (fit == null) {
      return null;
    }
    Ring ring = Ring.around(fit.centre(), up, positions);
    Circle circle = new Circle(fit.centre(), fit.radius(), ring.worldToRig());
    return framed(
        Layout.CIRCULAR,
        circle,
        standing,
        ring.anglesRadians(),
        ring.anglesRadians().stream()
            .map(angle -> new Pose(circle.worldToViewAt(angle), circle.positionAt(angle)))
            .toList(),
        range);
  }

  static Arrangement onLine(List<Camera> standing, DepthRange range) {
    List<Vec3> positions = standing.stream().map(Camera::position).toList();
    Vec3 middle = Scatter.mean(positions);
    Vec3 meanRight = Scatter.mean(standing.stream().map(Camera::right).toList());
    Vec3 right =
        positions.stream().distinct().count() == 1
            ? standing.get(0).right()
            : Scatter.towards(Scatter.aboutMean(positions).widest(), meanRight);
    Vec3 forward =
        Scatter.unitAcross(Scatter.mean(standing.stream().map(Camera::forward).toList()), right);
    Mat3 worldToView = new Mat3(right, forward.cross(right), forward);
    List<Double> places = positions.stream().map(p -> p.minus(middle).dot(right)).toList();
    return framed(
        Layout.LINEAR,
        null,
        standing,
        places,
        places.stream().map(at -> new Pose(worldToView, middle.plus(right.times(at)))).toList(),
        range);
  }

  /** The unit direction through the middle of a camera's picture. */
  static Vec3 lineOfSight(Camera camera) {
    return centreRay(camera).normalised();
  }

  double meanLoss() {
    return costs.stream().mapToDouble(ViewCost::loss).average().orElseThrow();
  }

  double meanMove() {
    return costs.stream().mapToDouble(ViewCost::moved).average().orElseThrow();
  }

  /** The angle or the distance from the first view to the last. */
  double span() {
    return Collections.max(places) - Collections.min(places);
  }

  private record Pose(Mat3 worldToView, Vec3 position) {}

  /** Shares fx, fy and oy, and gives each view the ox that keeps its subject in the middle. */
  private static Arrangement framed(
      Layout layout,
      @Nullable Circle circle,
      List<Camera> standing,
      List<Double> places,
      List<Pose> poses,
      DepthRange range) {
    double fx = standing.stream().mapToDouble(c -> c.intrinsics().fx()).average().orElseThrow();
    double fy = standing.stream().mapToDouble(c -> c.intrinsics().fy()).average().orElseThrow();
    List<Vec3> subjects =
        IntStream.range(0, poses.size())
            .mapToObj(i -> subjectSeenFrom(poses.get(i), standing.get(i), range.middle()))
            .toList();
    double oy = (standing.get(0).size().height() - 1) / 2.0 - fy * Scatter.mean(subjects).y();
    List<Camera> views = new ArrayList<>();
    List<ViewCost> costs = new ArrayList<>();
    for (int i = 0; i < poses.size(); i++) {
      Camera camera = standing.get(i);
      double ox = (camera.size().width() - 1) / 2.0 - fx * subjects.get(i).x();
      Pose pose = poses.get(i);
      views.add(
          new Camera(
              camera.size(), new Intrinsics(fx, fy, ox, oy), pose.worldToView(), pose.position()));
      costs.add(ViewCost.of(camera, views.get(i), range));
    }
    return new Arrangement(layout, circle, views, places, costs);
  }

  /** Where the middle of a camera's picture lies on a view's plane z = 1. */
  private static Vec3 subjectSeenFrom(Pose pose, Camera camera, double depth) {
    Vec3 subject = camera.position().minus(pose.position()).plus(centreRay(camera).times(depth));
    Vec3 local = pose.worldToView().times(subject);
    return local.times(1 / Math.max(local.z(), MIN_AHEAD * depth));
  }

  private static Vec3 centreRay(Camera camera) {
    return camera.ray((camera.size().width() - 1) / 2.0, (camera.size().height() - 1) / 2.0);
  }
}
