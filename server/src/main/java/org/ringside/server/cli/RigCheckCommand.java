package org.ringside.server.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.layout.Hypercube.PathRule;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigcheck.RigCheck;
import org.ringside.server.rigcheck.RigPlot;
import org.ringside.server.rigcheck.RigReport;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Checks a rig file and explains the layout of its views. Needs no sources.")
final class RigCheckCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG", description = "The rig file.")
  Path rigFile = Path.of("");

  @Option(names = "--json", description = "Prints JSON instead of a table.")
  boolean json;

  @Option(names = "--plot", paramLabel = "PNG", description = "Draws the rig from above.")
  @Nullable Path plot;

  @Override
  public void run() {
    if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException("cannot write " + plot + ": the name of a plot ends in .png.");
    }
    RigCheck check = RigCheck.of(RigFile.read(rigFile), PathRule.SMALLEST_SUM);
    if (plot != null) {
      OutputFile.write(plot, RigPlot.png(check));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(json ? RigReport.json(check) : RigReport.text(check));
    for (String warning : check.warnings()) {
      spec.commandLine().getErr().println("ringside: warning: " + warning);
    }
  }
}
