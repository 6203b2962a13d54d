package org.ringside.server.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.layout.Hypercube.PathRule;
import org.ringside.model.rig.Rig;
import org.ringside.server.calibration.check.PictureCheck;
import org.ringside.server.calibration.check.RigCheck;
import org.ringside.server.calibration.check.RigPlot;
import org.ringside.server.calibration.check.RigReport;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Explains the layout of a rig's views and, where its sources are at hand, checks its calibration against the pictures.")
final class RigCheckCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG", description = "The rig file.")
  Path rigFile = Path.of("");

  @Option(names = "--json", description = "Prints JSON instead of a table.")
  boolean json;

  @Option(names = "--plot", paramLabel = "PNG", description = "Draws the rig from above.")
  @Nullable Path plot;

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "The frame of the files to compare, counted from 0, the default.")
  long frame;

  @Option(names = "--live", description = "Opens live sources too, and waits up to 10 s for them.")
  boolean live;

  @Override
  public void run() {
    if (plot != null && !plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException("cannot write " + plot + ": the name of a plot ends in .png.");
    }

    Rig rig = RigFile.read(rigFile);
    PictureCheck pictures = PictureCheck.of(rig, frame, live);
    RigCheck check = plan(rig, pictures);
    if (plot != null) {
      OutputFile.write(plot, RigPlot.png(check));
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(json ? RigReport.json(check, pictures) : RigReport.text(check, pictures));
    Warnings.print(spec, RigReport.warnings(check, pictures));
  }

  /** A misread calibration can defeat the layout, and its cause is then what the user needs. */
  private RigCheck plan(Rig rig, PictureCheck pictures) {
    try {
      return RigCheck.of(rig, PathRule.SMALLEST_SUM);
    } catch (InputException e) {
      Warnings.print(spec, pictures.warnings());
      throw e;
    }
  }
}
