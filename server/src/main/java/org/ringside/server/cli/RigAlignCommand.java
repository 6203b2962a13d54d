package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.alignment.Alignment;
import org.ringside.server.calibration.alignment.AlignmentReport;
import org.ringside.server.calibration.alignment.Cloud;
import org.ringside.server.calibration.alignment.RigAlignment;
import org.ringside.server.calibration.check.Snapshot;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "align",
    customSynopsis = {
      "ringside rig align A.ply B.ply [--json]",
      "   or: ringside rig align RIG -o RIG [--frame N] [--live] [--overwrite] [--json]"
    },
    description =
        "Finds the motion that takes one point cloud onto another, or the poses of a rig's depth cameras, with no first guess. Exits with 1 if an alignment cannot be trusted.")
final class RigAlignCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "1..2", paramLabel = "FILE", description = "Two PLY files, or a rig file.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "RIG",
      description = "The rig file to write, with the new poses.")
  @Nullable Path output;

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "The frame of the rig's files to use, counted from 0, the default.")
  long frame;

  @Option(names = "--live", description = "Opens live sources too, and waits up to 10 s for them.")
  boolean live;

  @Option(names = "--overwrite", description = "Replaces the rig file to be written, if it exists.")
  boolean overwrite;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (files.size() == 2 && output == null) {
      return alignClouds();
    }
    if (files.size() == 1
        && output != null
        && !files.get(0).toString().toLowerCase(Locale.ROOT).endsWith(".ply")) {
      return alignRig(files.get(0), output);
    }
    throw new InputException(
        "name two PLY files, whose motion is printed; or a rig file and, with -o, the one to write.");
  }

  private int alignClouds() {
    Alignment alignment = Alignment.of(Cloud.read(files.get(0)), Cloud.read(files.get(1)));
    if (json || alignment.isTrusted()) {
      spec.commandLine()
          .getOut()
          .println(json ? AlignmentReport.json(alignment) : AlignmentReport.text(alignment));
    }
    if (!alignment.isTrusted()) {
      say("no alignment is trustworthy: " + alignment.doubt() + ".");
    }
    return alignment.isTrusted() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private int alignRig(Path rigFile, Path file) {
    Rig rig = RigFile.read(rigFile);
    Inputs.refuseToReplace(Inputs.of(rigFile, rig), List.of(file));
    new Output(file, overwrite).requireWritable();
    RigAlignment aligned = RigAlignment.of(rig, depths(rigFile, rig));
    if (json || !aligned.links().isEmpty()) {
      spec.commandLine()
          .getOut()
          .println(json ? AlignmentReport.json(aligned) : AlignmentReport.text(aligned));
    }
    aligned
        .doubts()
        .forEach(
            (name, doubt) -> say("no alignment is trustworthy for " + name + ": " + doubt + "."));
    if (aligned.links().isEmpty()) {
      say("nothing was written.");
    } else {
      RigFile.write(aligned.rig(), file);
      List<String> unposed =
          rig.cameras().stream()
              .filter(
                  camera -> camera.depth() == null || aligned.doubts().containsKey(camera.name()))
              .map(RigCamera::name)
              .toList();
      say(
          "wrote "
              + file
              + (unposed.isEmpty()
                  ? "."
                  : ", in which these keep the poses that they had: "
                      + String.join(", ", unposed)
                      + "."));
    }
    return aligned.doubts().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Map<String, DepthMap> depths(Path rigFile, Rig rig) {
    List<RigCamera> cameras =
        rig.cameras().stream().filter(camera -> camera.depth() != null).toList();
    if (cameras.size() < 2 || cameras.size() > ViewRig.MAX_VIEWS) {
      throw new InputException(
          "%s has %d cameras with depth, and aligning takes 2 to %d. Give them depth sources, or use \"rig calibrate\"."
              .formatted(rigFile, cameras.size(), ViewRig.MAX_VIEWS));
    }
    Snapshot snapshot = Snapshot.take(rig.withCameras(cameras), frame, live);
    if (snapshot.shots().size() < cameras.size()) {
      throw new InputException(
          "every depth camera's sources are needed. "
              + snapshot.notes().stream().findFirst().orElse("Give each a source."));
    }
    Map<String, DepthMap> depths = new HashMap<>();
    cameras.forEach(
        camera ->
            depths.put(
                camera.name(),
                Objects.requireNonNull(snapshot.shots().get(depths.size()).depth())));
    return depths;
  }

  private void say(String sentence) {
    spec.commandLine().getErr().println("ringside: " + sentence);
  }
}
