package org.ringside.server.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Rig;
import org.ringside.server.capacity.RigBench;
import org.ringside.server.capacity.Survey;
import org.ringside.server.capacity.Verdict;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.show.LiveCoding;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Measures this machine, and says what rigs it carries live.",
    abbreviateSynopsis = true,
    sortOptions = false)
final class BenchCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "0..1",
      paramLabel = "RIG",
      description = "Judge this rig, and say what to change. Live cameras are not contacted.")
  @Nullable Path rigFile;

  @Option(names = "--json", description = "Report as JSON.")
  boolean json;

  @Mixin CodingOptions coding = new CodingOptions();

  @Override
  public Integer call() throws InterruptedException {
    coding.check();
    Rig rig = rigFile == null ? null : RigFile.read(rigFile);
    Logging.warnOnceAndSayNoMore();
    return Interruptible.run(rig == null ? this::survey : () -> judge(rig));
  }

  private void survey() throws InterruptedException {
    // The effort that a server chooses for any rig that is near its limit.
    LiveCoding live =
        new LiveCoding(
            (fps, effort) -> coding.settings(fps, Effort.FASTEST, false), false, List.of());
    Survey survey;
    try (ProgressDisplay progress = new ProgressDisplay("Measuring")) {
      survey = Survey.measure(live, progress);
    }
    out().println(json ? BenchJson.of(survey).toPrettyString() : BenchText.of(survey));
  }

  private void judge(Rig rig) throws InterruptedException {
    LiveCoding live =
        new LiveCoding((fps, effort) -> coding.settings(fps, effort, false), false, List.of());
    Verdict verdict;
    try (ProgressDisplay progress = new ProgressDisplay("Measuring")) {
      verdict = RigBench.measure(rig, live, progress);
    }
    out().println(json ? BenchJson.of(verdict).toPrettyString() : BenchText.of(verdict));
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }
}
