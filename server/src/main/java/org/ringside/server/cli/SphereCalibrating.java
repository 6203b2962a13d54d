package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.sphere.PosesReport;
import org.ringside.server.calibration.sphere.ScenePoses;
import org.ringside.server.calibration.sphere.SphereFootage;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The part of {@code rig calibrate} that is for 360° cameras, which need no board. */
final class SphereCalibrating {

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

  void run(List<Path> footage, Output output, boolean json, CommandSpec command) {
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
    command
        .commandLine()
        .getOut()
        .println(
            json
                ? PosesReport.json(poses)
                : PosesReport.text(poses) + "\nWrote " + output.file() + ".");
    Warnings.print(command, PosesReport.warnings(poses));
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
}
