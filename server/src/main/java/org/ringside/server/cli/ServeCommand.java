package org.ringside.server.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ringside.model.InputException;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.server.pipeline.LiveRig;
import org.ringside.server.pipeline.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = "Serves rigs to browsers. Files play in real time and loop.",
    sortOptions = false)
final class ServeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "1..*", paramLabel = "RIG_OR_RECORDING", description = "One for each stream.")
  List<Path> inputs = new ArrayList<>();

  @Option(names = "--loop", description = "Play recordings as if live.")
  boolean loop;

  @Mixin ServerOptions server = new ServerOptions();

  @Override
  public Integer call() throws InterruptedException {
    server.check();
    server.serve(inputs.stream().map(this::opener).toList(), spec.commandLine().getOut());
    return 0;
  }

  private ServerOptions.Opener opener(Path input) {
    if (!RecordingReader.isRecording(input)) {
      return (coding, metrics) -> new LiveRig(input, coding, metrics);
    }
    if (!loop) {
      throw new InputException(input + " is a recording. Add --loop to play it as if live.");
    }
    return (coding, metrics) -> Recordings.looped(input, coding, metrics);
  }
}
