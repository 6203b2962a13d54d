package org.ringside.server.calibration;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ringside.model.rig.RigCamera;

/** A calibration's errors and wants, in words or as JSON. */
public final class CalibrationReport {
  private CalibrationReport() {}

  public static String text(Calibration calibration) {
    List<RigCamera> cameras = calibration.rig().cameras();
    String name =
        "%-"
            + cameras.stream().mapToInt(camera -> camera.name().length()).reduce(6, Math::max)
            + "s";
    List<String> lines = new ArrayList<>();
    lines.add(
        name.formatted("camera")
            + "     error  views  strays  shared  covered      focal     offset  footage");
    for (int i = 0; i < cameras.size(); i++) {
      Quality quality = calibration.qualities().get(i);
      lines.add(
          String.format(
              Locale.ROOT,
              name + " %6.2f px %6d %7d %7d %7.0f%% %7.1f px %7.0f ms  %s",
              cameras.get(i).name(),
              quality.errorPx(),
              quality.views(),
              quality.strays(),
              quality.shared(),
              100 * quality.coverage(),
              cameras.get(i).calibration().intrinsics().fx(),
              offsetMs(cameras.get(i)),
              quality.needs().isEmpty() ? "enough" : "needs more"));
    }
    return String.join("\n", lines);
  }

  public static String json(Calibration calibration) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode cameras = json.putArray("cameras");
    for (RigCamera camera : calibration.rig().cameras()) {
      Quality quality = calibration.qualities().get(cameras.size());
      ObjectNode entry =
          cameras
              .addObject()
              .put("name", camera.name())
              .put("error_px", quality.errorPx())
              .put("views", quality.views())
              .put("stray_views", quality.strays())
              .put("shared_views", quality.shared())
              .put("coverage", quality.coverage())
              .put("offset_ms", offsetMs(camera));
      quality.needs().forEach(entry.putArray("needs")::add);
    }
    calibration.leftOut().keySet().forEach(json.putArray("left_out")::add);
    warnings(calibration).forEach(json.putArray("warnings")::add);
    return json.toPrettyString();
  }

  public static List<String> warnings(Calibration calibration) {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < calibration.qualities().size(); i++) {
      List<String> needs = calibration.qualities().get(i).needs();
      if (!needs.isEmpty()) {
        warnings.add(
            calibration.rig().cameras().get(i).name()
                + " needs more footage of "
                + String.join("; and of ", needs)
                + ".");
      }
    }
    calibration
        .leftOut()
        .forEach((name, why) -> warnings.add(name + " is left out of the rig: " + why + "."));
    return warnings;
  }

  private static double offsetMs(RigCamera camera) {
    return Objects.requireNonNull(camera.source()).offsetMs();
  }
}
