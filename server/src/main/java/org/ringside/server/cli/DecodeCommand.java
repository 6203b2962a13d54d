package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ringside.server.pipeline.DecodedSource;
import org.ringside.server.pipeline.SteadyViews;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "decode", description = "Writes a recording's views as a viewer decodes them.")
final class DecodeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RECORDING", description = "The recording's folder.")
  Path recording = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for NAME.y4m, each view's depth and their rig.yaml.")
  Path output = Path.of("");

  @Override
  public Integer call() throws InterruptedException {
    return Interruptible.run(this::decode);
  }

  /**
   * One rig file cannot describe two rigs, so what follows an edit goes into a folder of its own.
   */
  private void decode() throws InterruptedException {
    try (DecodedSource source = new DecodedSource(recording)) {
      SteadyViews views = new SteadyViews(source);
      for (int part = 1; views != null; part++, views = views.rest()) {
        Path folder = part == 1 ? output : output.resolve("part" + part);
        spec.commandLine()
            .getOut()
            .println(ViewExport.write(views, List.of(recording), folder, "Decoding"));
      }
    }
  }
}
