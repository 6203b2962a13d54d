package org.ringside.server.display;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Display;

/**
 * A display's views, set up in a scene. Places along it are counted in views: 0 is the leftmost.
 *
 * @param middle the camera in the middle of the line
 */
record Sweep(Profile profile, Display display, Camera middle, DepthRange range) {
  /** Depth alone carries a picture about this far, so even one camera gives such a cone. */
  private static final double LEAST_CONE_DEGREES = 10;

  /** In the middle of a rig, and no wider than it. */
  static Sweep of(Profile profile, ViewRig rig, double strength) {
    List<Camera> cameras = rig.views().stream().map(View::camera).toList();
    Vec3 mean =
        cameras.stream()
            .map(Camera::position)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / cameras.size());
    Camera central =
        cameras.stream()
            .min(Comparator.comparingDouble(camera -> camera.position().distanceTo(mean)))
            .orElseThrow();
    if (central.isSpherical()) {
      return about(
          profile,
          Framing.levelPinhole(central, mean, rig.up(), profile),
          cameras,
          rig.depthRange(),
          strength);
    }
    Circle circle = rig.circle();
    boolean facesSubject =
        circle != null
            && circle.radius() > rig.depthRange().near()
            && circle.radius() < rig.depthRange().far();
    Profile focused =
        profile.focus() == null && facesSubject
            ? profile.withFocus(Objects.requireNonNull(circle).radius())
            : profile;
    Sweep whole = about(focused, central, cameras, rig.depthRange(), strength).keptAmong(cameras);
    Camera framed =
        Framing.inSightOf(
            MovedKeys.sources(whole, rig).stream().map(rig.views()::get).toList(), whole);
    return whole.withMiddle(framed);
  }

  /**
   * To either side of a pinhole camera, whose picture is cropped to the display's shape.
   *
   * @param cameras the rig's, which limit the cone
   * @param strength scales the steps between views
   */
  static Sweep about(
      Profile profile, Camera camera, List<Camera> cameras, DepthRange range, double strength) {
    double focus = Objects.requireNonNullElse(profile.focus(), range.middle());
    Camera middle = Framing.cropped(camera, profile);
    Vec3 subject = subjectOf(middle, focus);
    double spanRadians = Math.toRadians(LEAST_CONE_DEGREES);
    for (Camera one : cameras) {
      for (Camera other : cameras) {
        spanRadians =
            Math.max(
                spanRadians,
                one.position().minus(subject).angleToRadians(other.position().minus(subject)));
      }
    }
    double cone = Math.min(Math.toRadians(profile.coneDegrees()), spanRadians);
    double step = strength * 2 * focus * Math.tan(cone / 2) / (profile.views() - 1);
    return new Sweep(profile, displayOf(profile, middle, step, focus), middle, range);
  }

  private static Display displayOf(Profile profile, Camera middle, double step, double focus) {
    return new Display(
        profile.name(),
        profile.views(),
        profile.size(),
        profile.aspect(),
        profile.columns(),
        profile.tiled(),
        false,
        middle.intrinsics(),
        step,
        focus,
        profile.lenticular());
  }

  private static Vec3 subjectOf(Camera camera, double focus) {
    return camera.unproject(
        (camera.size().width() - 1) / 2.0, (camera.size().height() - 1) / 2.0, focus);
  }

  /** Slid along its line where it would overhang the rig on one side, as it does a pair's. */
  private Sweep keptAmong(List<Camera> cameras) {
    double[] places =
        cameras.stream()
            .mapToDouble(camera -> crossing(camera).x())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double toLeft = places[0];
    double toRight = places[places.length - 1] - lastView();
    double slide =
        toLeft > toRight ? (toLeft + toRight) / 2 : Math.max(toLeft, Math.min(0, toRight));
    return withMiddle(cameraAt(lastView() / 2.0 + slide, 0));
  }

  private Sweep withMiddle(Camera moved) {
    return new Sweep(
        profile, displayOf(profile, moved, display.step(), display.focus()), moved, range);
  }

  /**
   * Where a camera's line of sight to the subject crosses the plane of the views: the place along
   * the sweep as x, and how many steps below it as y. NaN for a camera that faces elsewhere.
   */
  Vec3 crossing(Camera camera) {
    Vec3 subject =
        middle.worldToCamera().times(subjectOf(middle, display.focus()).minus(middle.position()));
    Vec3 away =
        middle.worldToCamera().times(camera.position().minus(middle.position())).minus(subject);
    if (away.z() > -display.focus() / 2
        || camera.forward().dot(middle.forward()) < Math.sqrt(0.5)) {
      return new Vec3(Double.NaN, Double.NaN, 0);
    }
    Vec3 steps = subject.plus(away.times(-subject.z() / away.z())).times(1 / display.step());
    return new Vec3(steps.x() + lastView() / 2.0, steps.y(), 0);
  }

  int lastView() {
    return display.views() - 1;
  }

  /** How many views lie within an angle, as the subject sees them. */
  double viewsIn(double degrees) {
    return Math.toRadians(degrees) * display.focus() / display.step();
  }

  /** The camera at a place, with so many more columns on either side. */
  Camera cameraAt(double view, int marginPx) {
    Intrinsics lens = display.intrinsics();
    return new Camera(
        new Size(display.size().width() + 2 * marginPx, display.size().height()),
        new Intrinsics(lens.fx(), lens.fy(), display.principalX(view) + marginPx, lens.oy()),
        middle.worldToCamera(),
        middle.position().plus(middle.right().times(display.place(view))));
  }

  /** How far a point moves to the right from one view to the next; it grows with depth. */
  double disparityPx(double inverseDepth) {
    return display.intrinsics().fx() * display.step() * (1 / display.focus() - inverseDepth);
  }

  double inverseDepth(double disparityPx) {
    return 1 / display.focus() - disparityPx / (display.intrinsics().fx() * display.step());
  }

  /** The views as a rig, which the multiview encoder takes. */
  ViewRig rig(Vec3 up) {
    List<String> names = display.viewNames();
    List<View> views =
        IntStream.range(0, names.size())
            .mapToObj(
                view ->
                    new View(
                        names.get(view),
                        cameraAt(view, 0),
                        display.place(view),
                        Rect.covering(display.size())))
            .toList();
    return new ViewRig(Layout.LINEAR, views, null, false, up, range);
  }
}
