package org.ringside.server.cli;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.RecordingReader;
import org.ringside.proto.recording.Segments;
import org.ringside.server.show.LiveCoding;
import org.ringside.server.show.LiveRig;
import org.ringside.server.show.LiveStream;
import org.ringside.server.show.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description =
        "Serves rigs live, and recordings on demand. A rig's files play in real time and loop.",
    abbreviateSynopsis = true,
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
    List<ServerOptions.Opener> openers = new ArrayList<>();
    // Rigs first, because a recording can give way over a name and a rig cannot.
    Set<String> names = new HashSet<>();
    for (Path rig : inputs.stream().filter(input -> !RecordingReader.isRecording(input)).toList()) {
      openers.add(
          (coding, metrics) -> {
            LiveRig stream = new LiveRig(rig, coding, metrics);
            names.add(stream.name());
            return stream;
          });
    }
    inputs.stream()
        .flatMap(input -> Segments.recordingsIn(input).stream())
        .forEach(folder -> openers.add((coding, metrics) -> open(folder, names, coding, metrics)));
    server.serve(openers, spec.commandLine().getOut());
    return 0;
  }

  private LiveStream open(
      Path folder, Set<String> names, LiveCoding coding, MeterRegistry metrics) {
    Recording recording = Recording.open(folder);
    String own = recording.firstGroup().catalog().name();
    String name = own;
    if (!names.add(name)) {
      name = own + "-" + folder.toAbsolutePath().normalize().getFileName();
      for (int copy = 2; !names.add(name); copy++) {
        name = own + "-" + copy;
      }
    }
    return loop
        ? Recordings.looped(recording, name, coding, metrics)
        : Recordings.onDemand(recording, name, coding);
  }
}
