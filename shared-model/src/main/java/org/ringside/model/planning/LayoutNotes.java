package org.ringside.model.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.RigCamera;

/** The sentences that explain a plan to the rig's owner. */
final class LayoutNotes {
  private static final int MAX_NAMES = 6;
  private static final double ONE_PLACE_PER_NEAR = 0.002;
  private static final double ONE_PLACE_PER_SPACING = 0.1;

  private static final double ROUNDING_PER_NEAR = 1e-5;

  private final List<String> explanation = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  void explain(String pattern, @Nullable Object... values) {
    explanation.add(format(pattern, values));
  }

  void warn(String pattern, @Nullable Object... values) {
    warnings.add(format(pattern, values));
  }

  List<String> explanation() {
    return explanation;
  }

  List<String> warnings() {
    return warnings;
  }

  void describe(Arrangement arrangement, ViewRig rig) {
    Circle circle = rig.circle();
    double farthest = arrangement.costs().stream().mapToDouble(ViewCost::moved).max().orElse(0);
    String moves =
        farthest < ROUNDING_PER_NEAR * rig.depthRange().near()
            ? "None has to move"
            : format("None moves by more than %.2g", farthest);
    if (circle != null) {
      explain(
          "The cameras fit %s of radius %.4g about %s. %s.",
          rig.closed()
              ? "a closed ring"
              : format("a %.0f° arc", Math.toDegrees(arrangement.span())),
          circle.radius(),
          text(circle.centre()),
          moves);
    } else if (arrangement.layout() == Layout.LINEAR) {
      explain("The cameras fit a line of length %.4g. %s.", arrangement.span(), moves);
    } else {
      explain("Each view stays where its camera stands, upright and without lens distortion.");
    }
    describeGaps(rig);
  }

  void describeTurns(List<RigCamera> cameras, Vec3 up) {
    for (boolean sideways : List.of(true, false)) {
      List<String> names = new ArrayList<>();
      for (RigCamera camera : cameras) {
        int turns = Upright.quarterTurns(camera.calibration(), up);
        if (sideways ? turns % 2 == 1 : turns == 2) {
          names.add(camera.name());
        }
      }
      if (!names.isEmpty()) {
        explain(
            "%s and turned upright: %s.",
            sideways ? "Sideways" : "Upside down",
            names.size() == cameras.size() ? "all cameras" : list(names));
      }
    }
  }

  void warnOfSharedPlaces(List<RigCamera> cameras, DepthRange range) {
    List<Camera> calibrations = cameras.stream().map(RigCamera::calibration).toList();
    double tolerance = ONE_PLACE_PER_NEAR * range.near();
    if (cameras.size() > 2) {
      tolerance = Math.min(tolerance, ONE_PLACE_PER_SPACING * DepthRanges.spacing(calibrations));
    }
    boolean[] named = new boolean[cameras.size()];
    for (int i = 0; i < cameras.size(); i++) {
      List<String> together = new ArrayList<>();
      for (int j = i; j < cameras.size(); j++) {
        Vec3 position = calibrations.get(j).position();
        if (!named[j] && position.distanceTo(calibrations.get(i).position()) <= tolerance) {
          named[j] = true;
          together.add(cameras.get(j).name());
        }
      }
      if (together.size() > 1) {
        warn(
            "Cameras %s stand in the same place, so they give each other no depth. Check their"
                + " positions, or keep only one.",
            list(together));
      }
    }
  }

  static String text(Vec3 vector) {
    return format("[%.4f, %.4f, %.4f]", vector.x(), vector.y(), vector.z())
        .replace("-0.0000", "0.0000");
  }

  private void describeGaps(ViewRig rig) {
    List<View> views = rig.views();
    List<String> wide = new ArrayList<>();
    for (int i = 0; i < views.size() - (rig.closed() ? 0 : 1); i++) {
      View next = views.get((i + 1) % views.size());
      double gap =
          Arrangement.lineOfSight(views.get(i).camera())
              .angleToRadians(Arrangement.lineOfSight(next.camera()));
      if (gap > Ring.WIDE_GAP_RADIANS) {
        wide.add(format("%s to %s (%.0f°)", views.get(i).name(), next.name(), Math.toDegrees(gap)));
      }
    }
    if (!wide.isEmpty()) {
      explain("Too far apart for good pictures in between: %s.", list(wide));
    }
  }

  static String list(List<String> names) {
    boolean cut = names.size() > MAX_NAMES;
    int listed = cut ? MAX_NAMES - 1 : names.size() - 1;
    String last = cut ? (names.size() - listed) + " more" : names.get(listed);
    return listed == 0 ? last : String.join(", ", names.subList(0, listed)) + " and " + last;
  }
}
