package org.ringside.model.planning;

import java.util.Collections;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

/**
 * Plans a rig of 360° cameras. A viewer looks in any direction, so turning a picture would only
 * blur it: each view is its camera as it stands, at the views' size.
 */
public final class SphericalPlanner {
  private static final double SAME_SHAPE = 0.02;

  private SphericalPlanner() {}

  /** Whether a rig's cameras are 360° ones. A mix, or a layout of the other kind, is refused. */
  public static boolean applies(Rig rig) {
    List<String> spheres = names(rig, true);
    List<String> pinholes = names(rig, false);
    if (!spheres.isEmpty() && !pinholes.isEmpty()) {
      throw new InputException(
          "rig \"%s\" mixes 360° cameras (%s) with pinholes (%s). Give each kind a rig file of its own."
              .formatted(rig.name(), LayoutNotes.list(spheres), LayoutNotes.list(pinholes)));
    }
    Layout asked = rig.layout();
    if (asked != null && (asked == Layout.SPHERICAL) != pinholes.isEmpty()) {
      throw new InputException(
          "rig \"%s\" cannot have the %s layout: its cameras are %s. Set \"layout: auto\" in its file."
              .formatted(
                  rig.name(),
                  asked.key(),
                  pinholes.isEmpty() ? "360° ones" : "not \"projection: equirectangular\""));
    }
    return pinholes.isEmpty();
  }

  static LayoutPlan plan(Rig rig, List<Camera> cameras, DepthRange range, LayoutNotes notes) {
    Vec3 up = rig.up() != null ? rig.up().normalised() : Upright.roughUp(cameras);
    Size common = Framing.commonest(cameras.stream().map(Camera::size));
    Size wanted = rig.viewSize() != null ? rig.viewSize() : common;
    Size size = new Framing(up, common, wanted).viewSize();
    List<View> views =
        rig.cameras().stream()
            .map(
                camera ->
                    new View(
                        camera.name(), camera.calibration().scaledTo(size), 0, Rect.covering(size)))
            .toList();
    Vec3 right = Scatter.unitAcross(Scatter.mean(cameras.stream().map(Camera::right).toList()), up);
    ViewOrder order =
        ViewOrder.fromTheLeft(cameras.stream().map(Camera::position).toList(), right, up);
    notes.explain("The cameras are 360° ones, so each view is its camera as it stands.");
    if (cameras.size() == 1 && rig.cameras().get(0).depth() == null) {
      notes.explain("One camera gives no depth: viewers can look around, but see no parallax.");
    }
    noteShapes(rig, notes);
    notes.warnOfSharedPlaces(rig.cameras(), range);
    return new LayoutPlan(
        new ViewRig(
            Layout.SPHERICAL,
            order.indices().stream().map(views::get).toList(),
            /* circle= */ null,
            /* closed= */ false,
            up,
            range),
        notes.explanation(),
        notes.warnings(),
        Collections.nCopies(cameras.size(), size),
        Arrangement.inPlace(cameras).costs());
  }

  /** A whole sphere in a square is most often half of one, or a pair packed top and bottom. */
  private static void noteShapes(Rig rig, LayoutNotes notes) {
    List<String> square =
        rig.cameras().stream()
            .filter(camera -> SphereCoverage.of(camera.calibration()).equals(SphereCoverage.WHOLE))
            .filter(camera -> isSquare(camera.calibration().size()))
            .map(RigCamera::name)
            .toList();
    if (!square.isEmpty()) {
      notes.warn(
          "A whole sphere is twice as wide as high, but the size of %s is square. For a 180°"
              + " camera add \"longitude: [-90, 90]\"; for a packed pair give each camera a"
              + " \"tile\" and the size of its half.",
          LayoutNotes.list(square));
    }
  }

  private static boolean isSquare(Size size) {
    return Math.abs((double) size.width() / size.height() - 1) < SAME_SHAPE;
  }

  private static List<String> names(Rig rig, boolean spherical) {
    return rig.cameras().stream()
        .filter(camera -> camera.calibration().isSpherical() == spherical)
        .map(RigCamera::name)
        .toList();
  }
}
