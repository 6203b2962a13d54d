package org.ringside.server.calibration.sphere;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ringside.model.rig.RigCamera;

/** How well a 360° rig's poses fit its scene, for people and for programs. */
public final class PosesReport {
  /** With fewer, poses can be off by some tenths of a degree. */
  private static final int FEW_FEATURES = 100;

  private PosesReport() {}

  public static List<String> warnings(ScenePoses poses) {
    return IntStream.range(0, poses.fits().size())
        .filter(i -> poses.fits().get(i).features() < FEW_FEATURES)
        .mapToObj(
            i ->
                "%s has only %d features that agree, so its pose is rough. Put textured things round the rig, and calibrate again."
                    .formatted(poses.rig().cameras().get(i).name(), poses.fits().get(i).features()))
        .toList();
  }

  public static String text(ScenePoses poses) {
    List<RigCamera> cameras = poses.rig().cameras();
    String name =
        "%-" + cameras.stream().mapToInt(each -> each.name().length()).reduce(6, Math::max) + "s";
    StringBuilder table =
        new StringBuilder(name.formatted("camera") + "  features   error  from the first\n");
    for (int i = 0; i < cameras.size(); i++) {
      ScenePoses.Fit fit = poses.fits().get(i);
      table.append(
          String.format(
              Locale.ROOT,
              name + " %9d %6.2f° %15.3f\n",
              cameras.get(i).name(),
              fit.features(),
              fit.errorDegrees(),
              cameras
                  .get(i)
                  .calibration()
                  .position()
                  .distanceTo(cameras.get(0).calibration().position())));
    }
    return table.toString();
  }

  public static String json(ScenePoses poses) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode cameras = json.putArray("cameras");
    for (ScenePoses.Fit fit : poses.fits()) {
      String name = poses.rig().cameras().get(cameras.size()).name();
      cameras
          .addObject()
          .put("name", name)
          .put("features", fit.features())
          .put("error_degrees", fit.errorDegrees());
    }
    return json.toPrettyString();
  }
}
