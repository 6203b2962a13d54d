package org.ringside.server.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.server.exporting.ColmapExport;
import org.ringside.server.exporting.Export;
import org.ringside.server.exporting.TmivExport;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigSources;
import org.ringside.server.textfile.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "export", description = "Writes a rig as a COLMAP text model or a TMIV sequence.")
final class RigExportCommand implements Callable<Integer> {
  enum Target {
    COLMAP,
    TMIV
  }

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "RIG",
      description = "The rig file, such as the one that rectify writes.")
  Path rigFile = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "PATH",
      description = "A folder for COLMAP, or a .json file for TMIV.")
  Path output = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "colmap or tmiv. Default: tmiv if PATH ends in .json.")
  @Nullable Target format;

  @Option(
      names = "--footage",
      description = "Also writes the first pictures for COLMAP, or all colour and depth for TMIV.")
  boolean footage;

  @Option(
      names = "--overwrite",
      description = "Replaces files that are not from an earlier export.")
  boolean overwrite;

  @Override
  public Integer call() throws InterruptedException {
    Rig rig = RigFile.read(rigFile);
    boolean json = output.toString().toLowerCase(Locale.ROOT).endsWith(".json");
    Export export =
        format == Target.TMIV || (format == null && json)
            ? new TmivExport(
                rig,
                Files.isDirectory(output) ? output.resolve(rig.name() + ".json") : output,
                footage)
            : new ColmapExport(rig, output, footage);
    List<Path> outputs = new ArrayList<>(new TreeSet<>(export.texts().keySet()));
    boolean again =
        outputs.stream()
            .allMatch(
                file -> Files.isRegularFile(file) && TextFile.start(file).contains(Export.MARK));
    outputs.addAll(footage ? export.footageFiles() : List.of());
    Inputs.refuseToReplace(Inputs.of(rigFile, rig), outputs);
    for (Path file : outputs) {
      if (!overwrite && !again && Files.isRegularFile(file)) {
        throw new InputException(
            file + " exists. Write elsewhere, or add --overwrite to replace it.");
      }
    }
    if (export instanceof ColmapExport && Files.exists(output.resolve("cameras.bin"))) {
      throw new InputException(
          output + " holds a binary model, which COLMAP would read instead. Write elsewhere.");
    }
    if (footage) {
      try (InstantSource instants =
          RigSources.offline(
              rig, rig.cameras().stream().map(camera -> camera.calibration().size()).toList())) {
        export.writeFootage(instants);
      }
    }
    export
        .texts()
        .forEach((file, text) -> OutputFile.write(file, text.getBytes(StandardCharsets.UTF_8)));
    Warnings.print(spec, export.warnings());
    spec.commandLine()
        .getOut()
        .println("Wrote %d cameras to %s.".formatted(rig.cameras().size(), output));
    return 0;
  }
}
