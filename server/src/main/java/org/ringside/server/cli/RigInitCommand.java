package org.ringside.server.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.rig.DepthSource.Measure;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.importing.CommentedRig;
import org.ringside.server.importing.ImportOptions;
import org.ringside.server.importing.Reshaping;
import org.ringside.server.importing.RigImport;
import org.ringside.server.importing.format.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "init", description = "Writes a rig file from another tool's calibration.")
final class RigInitCommand implements Runnable {

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE_OR_FOLDER",
      description = "The calibration, or the folder that holds it.")
  Path input = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RIG",
      description = "The rig file to write.")
  Path output = Path.of("");

  @Option(
      names = "--media",
      paramLabel = "DIR",
      description =
          "The folder of the footage. Default: files beside the calibration that are named as its cameras.")
  @Nullable Path media;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description =
          "The size that was calibrated, for formats that have none. Default: the footage's.")
  @Nullable String size;

  @Option(
      names = "--reshaped",
      paramLabel = "HOW",
      description =
          "Fits the calibration to footage of another shape, which was cropped or stretched.")
  @Nullable Reshaping reshaping;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: told from the content.")
  @Nullable Format format;

  @Option(
      names = "--depth-scale",
      paramLabel = "S",
      description =
          "Depth files hold depth / S, such as 0.001 for millimetres in a world of metres.")
  @Nullable Double depthScale;

  @Option(
      names = "--depth-range",
      paramLabel = "NEAR,FAR",
      split = ",",
      description = "Depth files hold MPEG's inverse depth between these ends.")
  List<Double> depthRange = new ArrayList<>();

  @Option(
      names = "--depth-measure",
      paramLabel = "NAME",
      description = "What depth files measure: z, distance (along the ray) or world_z.")
  @Nullable Measure depthMeasure;

  @Option(names = "--only-paired", description = "Leaves out cameras that have no footage.")
  boolean onlyPaired;

  @Option(names = "--overwrite", description = "Replaces a rig file even if it was edited.")
  boolean overwrite;

  @Override
  public void run() {
    if (depthScale != null && !(depthScale > 0 && depthScale < 1e9 && depthRange.isEmpty())) {
      throw new InputException(
          "--depth-scale takes a number above 0, and no --depth-range beside it.");
    }
    ImportOptions options =
        new ImportOptions(
            format,
            media,
            SizeOption.parse(size),
            reshaping,
            depthScale,
            depthRange(),
            depthMeasure,
            onlyPaired);
    RigImport imported = new RigImport(input, options, output);
    Inputs.refuseToReplace(List.of(imported.calibration().file()), List.of(output));
    CommentedRig.write(imported, output, overwrite);
    Warnings.print(spec, imported.warnings());
    List<RigCamera> cameras = imported.rig().cameras();
    long paired = cameras.stream().filter(camera -> camera.source() != null).count();
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        "Read %s as %s."
            .formatted(imported.calibration().file(), imported.calibration().format().title()));
    out.println(
        "Wrote %s: %d cameras, %d with footage and %d with depth."
            .formatted(
                output,
                cameras.size(),
                paired,
                cameras.stream().filter(camera -> camera.depth() != null).count()));
    out.println(
        (paired == 0 ? "Give each camera a source, there or with --media. Then: " : "Next: ")
            + "ringside rig check "
            + output);
  }

  private @Nullable DepthRange depthRange() {
    if (depthRange.isEmpty()) {
      return null;
    }
    if (depthRange.size() != 2
        || !(depthRange.get(0) > 0
            && depthRange.get(1) > depthRange.get(0)
            && depthRange.get(1) < 1e12)) {
      throw new InputException(
          "--depth-range takes a near end above 0 and a far end beyond it, like 42,130.");
    }
    return new DepthRange(depthRange.get(0), depthRange.get(1));
  }
}
