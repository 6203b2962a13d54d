package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ringside.model.InputException;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "depth", description = "Estimates depth as one camera sees it, at its size.")
final class DepthCommand implements Runnable {
  @Parameters(paramLabel = "RIG", description = "The rig file.")
  Path rigFile = Path.of("");

  @Option(names = "--view", required = true, paramLabel = "NAME", description = "The camera.")
  String view = "";

  @Option(names = "--frame", paramLabel = "N", description = "Counted from 0, the default.")
  long frame;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A .pfm file of depth in the rig's unit, or a .png to look at.")
  Path output = Path.of("");

  @Override
  public void run() {
    String lowerCase = output.toString().toLowerCase(Locale.ROOT);
    if (!lowerCase.endsWith(".pfm") && !lowerCase.endsWith(".png")) {
      throw new InputException(
          "cannot write "
              + output
              + ": depth is written as .pfm, for its values, or .png, to look at.");
    }
    Rig rig = RigFile.read(rigFile);
    Inputs.refuseToReplace(Inputs.of(rigFile, rig), List.of(output));
    List<String> names = rig.cameras().stream().map(RigCamera::name).toList();
    if (!names.contains(view)) {
      throw new InputException(
          "%s has no camera \"%s\". Its cameras are %s."
              .formatted(rigFile, view, String.join(", ", names)));
    }
    Rig withoutDepth =
        rig.withCameras(
            rig.cameras().stream()
                .map(each -> each.depth() instanceof DepthSource.Cues ? each : each.withoutDepth())
                .toList());
    DepthMap depth = RigDepth.at(withoutDepth, frame).depth(names.indexOf(view));
    if (lowerCase.endsWith(".pfm")) {
      DepthFiles.writePfm(depth, output);
    } else {
      DepthFiles.writePreviewPng(depth, output);
    }
  }
}
