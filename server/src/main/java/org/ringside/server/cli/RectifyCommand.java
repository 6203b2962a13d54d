package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.ViewSource;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "rectify",
    description = "Writes a rig's views as videos, with their depth and a rig file.")
final class RectifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG", description = "The rig file.")
  Path rigFile = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write. Views that Ringside wrote there before are replaced.")
  Path output = Path.of("");

  @Override
  public Integer call() throws InterruptedException {
    Rig rig = RigFile.read(rigFile);
    try (ViewSource source = RectifiedSource.offline(rig)) {
      spec.commandLine()
          .getOut()
          .println(ViewExport.write(source, Inputs.of(rigFile, rig), output, "Rectifying"));
    }
    return 0;
  }
}
