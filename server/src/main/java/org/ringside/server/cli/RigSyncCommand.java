package org.ringside.server.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.OffsetEditor;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.slate.Slate;
import org.ringside.server.sync.slate.Slate.Offset;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "sync", description = "Finds each camera's offset_ms from a flash or a clap.")
final class RigSyncCommand implements Callable<Integer> {
  private static final int MAX_SECONDS = 3600;

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG", description = "The rig file. Offsets that it has are ignored.")
  Path rigFile = Path.of("");

  @Option(
      names = "--by",
      paramLabel = "SIGNAL",
      description =
          "flash or clap. Default: a flash if all cameras see one clearly, or else a clap.")
  Slate.@Nullable Signal signal;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long to look. Default: 10 for live cameras, and the first 60 of files.")
  @Nullable Double seconds;

  @Option(names = "--write", description = "Puts the offsets into RIG, and changes nothing else.")
  boolean write;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "NEW_RIG",
      description = "Writes another rig file, with the offsets.")
  @Nullable Path output;

  @Option(names = "--json", description = "Prints JSON instead of a table.")
  boolean json;

  @Override
  public Integer call() throws InterruptedException {
    if (seconds != null && !(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw new InputException(
          "--seconds must be above 0 and at most " + MAX_SECONDS + ", not " + seconds + ".");
    }
    Rig rig = RigFile.read(rigFile);
    if (output != null && RigFile.real(output).equals(RigFile.real(rigFile))) {
      write = true;
      output = null;
    }
    if (output != null) {
      Inputs.refuseToReplace(Inputs.of(rigFile, rig), List.of(output));
    }
    PrintWriter err = spec.commandLine().getErr();
    Slate slate =
        Slate.find(
            rig,
            signal,
            seconds,
            () -> err.println("All cameras are up. Flash or clap now, a few times and unevenly."));
    spec.commandLine().getOut().println(json ? asJson(slate) : asText(slate));
    if (slate.offsets().stream().anyMatch(Offset::doubtful)) {
      Warnings.print(
          spec,
          List.of(
              "other offsets fit about as well, and the smallest were taken. Try again at uneven intervals."));
    }
    Map<String, Long> offsetsMs =
        slate.offsets().stream().collect(Collectors.toMap(Offset::camera, Offset::offsetMs));
    if (output != null) {
      RigFile.write(OffsetEditor.withOffsets(rig, offsetsMs), output);
    }
    if (write) {
      OffsetEditor.edit(rigFile, offsetsMs);
    }
    if (write || output != null) {
      err.println("Wrote " + (output != null ? output : rigFile) + ".");
    } else if (!json) {
      err.println("Add --write to put these into " + rigFile + ".");
    }
    return ExitCode.OK;
  }

  private static String asJson(Slate slate) {
    ObjectNode root =
        JsonNodeFactory.instance.objectNode().put("signal", slate.signal().toString());
    ArrayNode cameras = root.putArray("cameras");
    for (Offset offset : slate.offsets()) {
      cameras
          .addObject()
          .put("name", offset.camera())
          .put("offset_ms", offset.offsetMs())
          .put("cues", offset.cues())
          .put("doubtful", offset.doubtful());
    }
    return root.toPrettyString();
  }

  private static String asText(Slate slate) {
    int width =
        slate.offsets().stream().mapToInt(offset -> offset.camera().length()).reduce(6, Math::max);
    String row = "%-" + width + "s  %9s  %7s";
    StringBuilder text =
        new StringBuilder(
            row.formatted(
                "camera", "offset_ms", slate.signal() == Slate.Signal.FLASH ? "flashes" : "claps"));
    for (Offset offset : slate.offsets()) {
      text.append(System.lineSeparator())
          .append(row.formatted(offset.camera(), offset.offsetMs(), offset.cues()));
    }
    return text.toString();
  }
}
