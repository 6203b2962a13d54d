package org.ringside.server.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.coding.KeyFrameSelector;
import org.ringside.server.common.ViewSource;
import org.ringside.server.display.DisplaySource;
import org.ringside.server.display.Staging;
import org.ringside.server.pipeline.ByteTally;
import org.ringside.server.pipeline.Pipeline;
import org.ringside.server.pipeline.RecordingFolder;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.rigfile.RigFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "encode",
    description = "Codes a rig's files into a recording.",
    sortOptions = false)
final class EncodeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "RIG", description = "The rig file.")
  Path rigFile = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RECORDING",
      description = "The folder to write.")
  Path output = Path.of("");

  @Option(names = "--overwrite", description = "Replace a recording that is already there.")
  boolean overwrite;

  @Mixin DisplayOptions display = new DisplayOptions();

  @Mixin CodingOptions coding = new CodingOptions();

  @Option(
      names = "--every-picture",
      description =
          "Predict every picture between views, for an archive: smaller, slower, and transcoded"
              + " when served.")
  boolean everyPicture;

  @Option(
      names = "--key-frames",
      paramLabel = "SEARCH",
      description =
          "Which picture anchors each group: first (the default), full (the best of all, slowly) or"
              + " estimate (the best of a few likely ones).")
  KeyFrameSelector.Search keyFrames = KeyFrameSelector.Search.FIRST;

  @Option(names = "--json", description = "Report as JSON.")
  boolean json;

  @Override
  public Integer call() throws InterruptedException {
    coding.check();
    return Interruptible.run(this::encode);
  }

  private void encode() throws InterruptedException {
    Staging staging = display.staging(false);
    try (ViewSource source =
            DisplaySource.of(RectifiedSource.offline(RigFile.read(rigFile)), staging);
        RecordingFolder folder = new RecordingFolder(output, overwrite)) {
      RecordingWriter writer = new RecordingWriter(folder.draft());
      ProgressDisplay progress = new ProgressDisplay("Encoding");
      ByteTally tally =
          new ByteTally(
              DisplaySource.labelling(source, writer),
              done -> progress.report(done, source.frameCount()));
      List<Integer> anchors;
      try (writer;
          progress;
          Pipeline pipeline =
              new Pipeline(
                  source,
                  coding.settings(source.fps(), Effort.VERYFAST, everyPicture),
                  tally,
                  new SimpleMeterRegistry())) {
        if (staging != null && !everyPicture) {
          pipeline.encoder().codeDepthForAnchorsOnly();
        }
        pipeline.selectKeyFrames(keyFrames);
        pipeline.run();
        anchors = pipeline.anchors();
      }
      folder.finish();
      PrintWriter out = spec.commandLine().getOut();
      if (json) {
        ObjectNode report = asJson(tally, writer.bytes());
        if (!anchors.isEmpty()) {
          anchors.forEach(report.putArray("anchors")::add);
        }
        out.println(report.toPrettyString());
      } else {
        if (!anchors.isEmpty()) {
          long moved = anchors.stream().filter(position -> position > 0).count();
          out.printf(
              Locale.ROOT, "A later picture anchors %d of %d groups.%n", moved, anchors.size());
        }
        describe(tally, writer.bytes(), tally.instants() / source.fps(), out);
      }
    }
  }

  private static ObjectNode asJson(ByteTally tally, long bytes) {
    ObjectNode report =
        JsonNodeFactory.instance.objectNode().put("bytes", bytes).put("frames", tally.instants());
    ArrayNode tracks = report.putArray("tracks");
    tally
        .bytesByTrack()
        .forEach(
            (track, size) ->
                tracks
                    .addObject()
                    .put("view", track.view())
                    .put("kind", track.kind().key())
                    .put("bytes", size));
    return report;
  }

  private void describe(ByteTally tally, long bytes, double seconds, PrintWriter out) {
    int nameWidth =
        tally.bytesByTrack().keySet().stream()
            .mapToInt(track -> track.view().length())
            .max()
            .orElse(1);
    tally
        .bytesByTrack()
        .forEach(
            (track, size) ->
                out.printf(
                    Locale.ROOT,
                    "%s %-6s %,12d bytes %,8.0f kb/s%n",
                    track.view() + " ".repeat(nameWidth - track.view().length()),
                    track.kind().key(),
                    size,
                    size / 125.0 / seconds));
    out.printf(
        Locale.ROOT,
        "Wrote %s: %,d frames, %,d bytes, %,.0f kb/s.%n",
        output,
        tally.instants(),
        bytes,
        bytes / 125.0 / seconds);
  }
}
