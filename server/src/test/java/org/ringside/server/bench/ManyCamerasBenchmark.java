package org.ringside.server.bench;

import static org.ringside.server.testing.CommandResult.ringside;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.Ports;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

/**
 * Whether the server keeps up with live cameras at 15 frames/s, with depth estimated and one
 * viewer. Arguments: a rig of files, which are pushed to it over RTMP and SRT; a folder to work in;
 * and the seconds to measure.
 */
public final class ManyCamerasBenchmark {
  private static final int WARM_UP_SECONDS = 25;
  private static final String SECRET = "a-long-secret";

  private ManyCamerasBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path filmedFile = Path.of(arguments[0]).toAbsolutePath();
    Rig filmed = RigFile.read(filmedFile);
    Path folder = Path.of(arguments[1]).toAbsolutePath();
    int seconds = Integer.parseInt(arguments[2]);
    for (RigCamera camera : filmed.cameras()) {
      // Through a link, since the footage's own path may hold spaces.
      Path link =
          Files.createSymbolicLink(
              folder.resolve("filmed"), filmedFile.resolveSibling(camera.source().location()));
      FfmpegCommand.run(
          folder, "-i filmed -vf fps=15 -bf 0 -g 15 -crf 20 " + camera.name() + ".mp4");
      Files.delete(link);
    }
    List<RigCamera> cameras = new ArrayList<>();
    StringBuilder inputs = new StringBuilder();
    StringBuilder outputs = new StringBuilder();
    String rtmp = "rtmp://127.0.0.1:" + Ports.free() + "/live";
    for (RigCamera camera : filmed.cameras()) {
      boolean overRtmp = cameras.size() % 2 == 0;
      String url = overRtmp ? rtmp : "srt://127.0.0.1:" + Ports.free();
      String secret = SECRET + cameras.size();
      inputs.append("-re -stream_loop -1 -i %s.mp4 ".formatted(camera.name()));
      outputs.append("-map %d -c copy -muxdelay 0 -flush_packets 1 ".formatted(cameras.size()));
      outputs.append(
          overRtmp
              ? "-f flv %s/%s ".formatted(url, secret)
              : "-f mpegts %s?passphrase=%s ".formatted(url, secret));
      Connection push =
          new Connection(
              null, null, secret, true, Connection.Transport.AUTO, Connection.Clock.STAMPS);

      cameras.add(
          new RigCamera(
              camera.name(), camera.calibration(), new Source(url, "", push, null, 0), null));
    }
    Path rigFile = folder.resolve("live.yaml");
    RigFile.write(new Rig("live", 15.0, filmed.depthRange(), null, null, null, cameras), rigFile);
    try (ServerProcess server = new ServerProcess(rigFile)) {
      Eventually.holds(
          "it listens",
          () ->
              cameras.stream()
                  .allMatch(
                      camera -> Ports.isTaken(URI.create(camera.source().location()).getPort())));
      FfmpegCommand sender = new FfmpegCommand(folder, inputs.toString() + outputs);
      try (sender) {
        Thread.sleep(1000L * Math.min(WARM_UP_SECONDS, 2 * seconds));
        measure(server, new Table(cameras.size() + " live cameras"), seconds);
      }
    }
  }

  private static void measure(ServerProcess server, Table table, int watchSeconds) {
    DoubleSupplier instants = growthOf(() -> server.metric("instants_total", ""));
    DoubleSupplier dropped = growthOf(() -> server.metric("instants_dropped_total", ""));
    DoubleSupplier repeated = growthOf(() -> server.metric("ingest_repeated_frames_total", ""));
    DoubleSupplier outages = growthOf(() -> server.metric("ingest_outages_total", ""));
    DoubleSupplier processorSeconds = growthOf(server::cpuSeconds);
    Map<String, DoubleSupplier> stageSeconds = new LinkedHashMap<>();
    for (String stage : List.of("depth", "rectify", "encode")) {
      stageSeconds.put(stage, growthOf(() -> server.metric("stage_seconds_sum", stage)));
    }
    DoubleSupplier seconds = growthOf(() -> System.nanoTime() / 1e9);
    System.out.print(
        ringside("probe", "ws://" + server.address + "/ws/live", "--seconds", watchSeconds)
            .succeeded()
            .out());
    table.figure("Processor", processorSeconds.getAsDouble() / seconds.getAsDouble(), "cores");
    double lost = dropped.getAsDouble();
    table.figure("Instants dropped", 100 * lost / (lost + instants.getAsDouble()), "%", "< 0.1");
    table.figure("Cameras up at the end", server.metric("ingest_connected", ""), "");
    table.figure("Outages", outages.getAsDouble(), "");
    table.figure("Frames repeated", repeated.getAsDouble(), "");
    stageSeconds.forEach(
        (stage, busy) ->
            table.figure(
                "Busy in " + stage, 100 * busy.getAsDouble() / seconds.getAsDouble(), "%"));
  }

  /** From now on. */
  private static DoubleSupplier growthOf(DoubleSupplier counter) {
    double before = counter.getAsDouble();
    return () -> counter.getAsDouble() - before;
  }
}
