package org.ringside.model.planning;

import java.util.ArrayList;
import java.util.List;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

/** Plans the ideal views of a real rig, from its calibration alone. */
public final class LayoutPlanner {
  private static final double SIDEWAYS_COSINE = 0.9;
  private static final double MIN_SIDEWAYS_FAN_RADIANS = Math.toRadians(12);

  private final Rig rig;
  private final List<Camera> cameras;
  private final DepthRange range;

  private LayoutPlanner(Rig rig) {
    this.rig = rig;
    cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    range = rig.depthRange() != null ? rig.depthRange() : DepthRanges.guess(cameras);
  }

  /** A rig with no depth range is planned for a guess; plan again once the range is measured. */
  public static LayoutPlan plan(Rig rig) {
    LayoutPlanner planner = new LayoutPlanner(rig);
    if (SphericalPlanner.applies(rig)) {
      LayoutNotes notes = new LayoutNotes();
      planner.noteGuessedRange(notes);
      return SphericalPlanner.plan(rig, planner.cameras, planner.range, notes);
    }
    return rig.up() != null
        ? planner.planWith(rig.up().normalised(), new LayoutNotes())
        : planner.planWithoutUp();
  }

  private LayoutPlan planWithoutUp() {
    Vec3 axis = Scatter.aboutMean(cameras.stream().map(Camera::position).toList()).thinnest();
    if (rig.layout() != Layout.ARBITRARY && rig.layout() != Layout.LINEAR && lieSidewaysOn(axis)) {
      // Cameras look down more often than up.
      Vec3 meanForward = Scatter.mean(cameras.stream().map(Camera::forward).toList());
      Vec3 up = Scatter.towards(axis, meanForward.times(-1));
      LayoutNotes notes = new LayoutNotes();
      notes.warn(
          "All cameras lie sideways on their circle, so up is a guess. If the views are upside"
              + " down, add \"up: %s\" to the rig file.",
          LayoutNotes.text(up.times(-1)));
      LayoutPlan plan = planWith(up, notes);
      if (plan.viewRig().layout() == Layout.CIRCULAR) {
        return plan;
      }
    }
    return planWith(Upright.commonUp(cameras), new LayoutNotes());
  }

  /** Whether the cameras fan out about the axis, and none of them knows which end of it is up. */
  private boolean lieSidewaysOn(Vec3 axis) {
    Vec3 first = cameras.get(0).forward();
    return cameras.stream().allMatch(c -> Math.abs(c.right().dot(axis)) > SIDEWAYS_COSINE)
        && cameras.stream()
            .anyMatch(c -> c.forward().angleToRadians(first) > MIN_SIDEWAYS_FAN_RADIANS);
  }

  private LayoutPlan planWith(Vec3 up, LayoutNotes notes) {
    Framing framing = Framing.of(cameras, up, rig.viewSize());
    List<Camera> standing = cameras.stream().map(framing::frame).toList();
    Arrangement arrangement = new LayoutChoice(rig, standing, up, range, notes).choose();
    List<View> views = new ArrayList<>();
    List<Size> inputSizes = new ArrayList<>();
    for (int i = 0; i < cameras.size(); i++) {
      Camera view = arrangement.views().get(i);
      Rect valid = new FieldOfView(cameras.get(i)).rectangleOf(view, range);
      views.add(new View(rig.cameras().get(i).name(), view, arrangement.places().get(i), valid));
      inputSizes.add(framing.inputSize(cameras.get(i), view));
    }
    Circle circle = arrangement.circle();
    Vec3 axis = circle == null ? up : circle.worldToRig().row1().times(-1);
    ViewOrder order = ViewOrder.of(arrangement, axis);
    ViewRig viewRig =
        new ViewRig(
            arrangement.layout(),
            order.indices().stream().map(views::get).toList(),
            circle,
            order.closed(),
            rig.up() == null ? axis : up,
            DepthRanges.asViewsSeeIt(range, cameras, views));
    notes.describe(arrangement, viewRig);
    noteTheRest(framing, notes);
    return new LayoutPlan(
        viewRig, notes.explanation(), notes.warnings(), inputSizes, arrangement.costs());
  }

  private void noteTheRest(Framing framing, LayoutNotes notes) {
    notes.describeTurns(rig.cameras(), framing.up());
    notes.warnOfSharedPlaces(rig.cameras(), range);
    if (!framing.viewSize().equals(framing.scaledSize())) {
      notes.explain("The views are cut to %s, as video needs even sizes.", framing.viewSize());
    }
    if (framing.stretches()) {
      notes.warn(
          "The size %s has another shape than the upright pictures, %s, so the views are stretched."
              + " Give a size of the same shape.",
          framing.scaledSize(), framing.commonSize());
    }
    noteGuessedRange(notes);
  }

  private void noteGuessedRange(LayoutNotes notes) {
    if (rig.depthRange() == null) {
      notes.explain(
          "There is no depth_range, so this assumes a scene %.3g to %.3g away. The range measured"
              + " from the pictures can change the layout.",
          range.near(), range.far());
    }
  }
}
