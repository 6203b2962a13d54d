package org.ringside.server.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.server.evaluate.Evaluation;
import org.ringside.server.evaluate.HtmlReport;
import org.ringside.server.evaluate.JsonReport;
import org.ringside.server.evaluate.TextReport;
import org.ringside.server.media.OutputFile;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ringside evaluate}. */
@Command(
    name = "evaluate",
    description = "Measures the picture between a rig's cameras, and its bytes against simulcast.",
    sortOptions = false)
final class EvaluateCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG", description = "The rig file.")
  Path rigFile = Path.of("");

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "Code at most this many, from the start (default: ${DEFAULT-VALUE}).")
  long frames = 120;

  @Option(
      names = "--frame",
      paramLabel = "N",
      description = "Where cameras are left out; counted from 0, the default.")
  long frame;

  @Option(names = "--json", description = "Report as JSON.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "HTML",
      description = "Also write a page with plots and pictures.")
  @Nullable Path report;

  @Override
  public Integer call() throws InterruptedException {
    if (frames < 1) {
      throw new InputException("--frames must be at least 1, not " + frames + ".");
    }
    if (report != null && !report.toString().matches("(?is).*\\.html?")) {
      throw new InputException(
          "cannot write " + report + ": the report is a web page. End its name in .html.");
    }
    Rig rig = RigFile.read(rigFile);
    // Opened first, so that a place that cannot be written is refused before the long work.
    try (OutputFile page = report == null ? null : new OutputFile(report)) {
      Evaluation evaluation = Evaluation.of(rig, frame, frames, EvaluateCommand::withProgress);
      PrintWriter out = spec.commandLine().getOut();
      out.println(json ? JsonReport.of(evaluation) : TextReport.of(evaluation).stripTrailing());
      if (page != null) {
        page.append(HtmlReport.of(evaluation).getBytes(StandardCharsets.UTF_8));
        page.finish();
      }
    }
    return 0;
  }

  private static <T> T withProgress(String title, Evaluation.Task<T> task)
      throws InterruptedException {
    try (ProgressDisplay progress = new ProgressDisplay(title)) {
      return task.run(progress);
    }
  }
}
