package org.ringside.server.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.sphere.ScenePoses;
import org.ringside.server.calibration.sphere.SphereFootage;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Option;

/** The part of {@code rig calibrate} that is for 360° cameras, which need no board. */
final class SphereCalibrating {
  /** With fewer, poses can be off by some tenths of a degree. */
  private static final int FEW_FEATURES = 100;

  @Option(
      names = "--distance",
      paramLabel = "METRES",
      description =
          "For 360° cameras, which need no board: how far apart the first two stand. FOOTAGE is then a video or a photograph for each, or a rig file.")
  @Nullable Double distance;

  @Option(
      names = "--between",
      paramLabel = "A,B",
      split = ",",
      description = "The two cameras that --distance was measured between, if not the first two.")
  List<String> between = new ArrayList<>();

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "With --distance: the instant to use, counted from 0, the default.")
  @Nullable Long frame;

  boolean isAskedFor(List<Path> footage) {
    return distance != null
        || !between.isEmpty()
        || frame != null
        || SphereFootage.isRigFile(footage);
  }

  void run(List<Path> footage, Output output, boolean json, PrintWriter out, PrintWriter err) {
    if (distance == null || !(distance > 0 && Double.isFinite(distance))) {
      throw new InputException(
          "360° cameras need one measured length above 0, such as --distance 0.45 for the metres between the first two. Other cameras need videos of a board.");
    }
    Rig rig = SphereFootage.rig(RigFile.defaultName(output.file()), footage);
    ScenePoses.Distance measured = measured(rig, distance);
    Inputs.refuseToReplace(Inputs.of(footage.get(0), rig), List.of(output.file()));
    output.requireWritable();
    ScenePoses poses =
        ScenePoses.of(rig, SphereFootage.pictures(rig, frame == null ? 0 : frame), measured);
    RigFile.write(
        poses.rig(),
        output.file(),
        "Poses found from the scene, in the unit of the measured distance.");
    out.println(json ? json(poses) : table(poses) + "\nWrote " + output.file() + ".");
    for (int i = 0; i < poses.fits().size(); i++) {
      if (poses.fits().get(i).features() < FEW_FEATURES) {
        err.printf(
            "ringside: warning: %s has only %d features that agree, so its pose is rough. Put textured things round the rig, and calibrate again.%n",
            rig.cameras().get(i).name(), poses.fits().get(i).features());
      }
    }
  }

  private ScenePoses.Distance measured(Rig rig, double length) {
    List<String> names = rig.cameras().stream().map(RigCamera::name).toList();
    List<String> ends =
        between.isEmpty() ? names.subList(0, 2) : between.stream().map(String::strip).toList();
    if (ends.size() != 2 || ends.get(0).equals(ends.get(1)) || !names.containsAll(ends)) {
      throw new InputException(
          "--between takes two of %s, not \"%s\"."
              .formatted(String.join(", ", names), String.join(",", ends)));
    }
    return new ScenePoses.Distance(names.indexOf(ends.get(0)), names.indexOf(ends.get(1)), length);
  }

  private static String table(ScenePoses poses) {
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

  private static String json(ScenePoses poses) {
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
