package org.ringside.server.bench;

import static org.ringside.server.testing.CommandResult.ringside;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ringside.model.rig.Connection;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.Ports;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

/**
 * Whether the server keeps up with 16 live cameras at 320x180 and 15 frames/s, with depth estimated
 * and one viewer. Argument: a folder for the footage, which a later run uses again.
 */
public final class ManyCamerasBenchmark {
  private static final int CAMERAS = 16;
  private static final int WARM_UP_SECONDS = 25;
  private static final int SECONDS = 40;
  private static final String SECRET = "a-long-secret";

  private ManyCamerasBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    Rig filmed = film(folder);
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
        Thread.sleep(WARM_UP_SECONDS * 1000L);
        measure(server);
      }
    }
  }

  private static Rig film(Path folder) {
    Path rigFile = folder.resolve("rig.yaml");
    if (!Files.exists(rigFile)) {
      ringside("simulate", "-o", folder, "--cameras", CAMERAS, "--size", "320x180", "--no-depth")
          .succeeded();
    }
    Rig rig = RigFile.read(rigFile);
    for (RigCamera camera : rig.cameras()) {
      if (!Files.exists(folder.resolve(camera.name() + ".mp4"))) {
        FfmpegCommand.run(
            folder,
            "-i %s -vf fps=15 -bf 0 -g 15 -crf 20 %s.mp4"
                .formatted(camera.source().location(), camera.name()));
      }
    }
    return rig;
  }

  private static void measure(ServerProcess server) {
    List<String> counters =
        List.of(
            "instants_total",
            "instants_dropped_total",
            "ingest_repeated_frames_total",
            "ingest_outages_total");
    double[] before = counters.stream().mapToDouble(name -> server.metric(name, "")).toArray();
    List<String> stages = List.of("depth", "rectify", "encode");
    double[] stageSeconds =
        stages.stream().mapToDouble(stage -> server.metric("stage_seconds_sum", stage)).toArray();
    double cpuSeconds = server.cpuSeconds();
    long startNanos = System.nanoTime();
    System.out.print(
        ringside("probe", "ws://" + server.address + "/ws/live", "--seconds", SECONDS)
            .succeeded()
            .out());
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    System.out.printf(
        "in %.1f s: %.0f cameras up, %.2f cores%n",
        seconds,
        server.metric("ingest_connected", ""),
        (server.cpuSeconds() - cpuSeconds) / seconds);
    for (int index = 0; index < counters.size(); index++) {
      System.out.printf(
          "%s %.0f%n", counters.get(index), server.metric(counters.get(index), "") - before[index]);
    }
    for (int index = 0; index < stages.size(); index++) {
      System.out.printf(
          "%s busy %.0f%%%n",
          stages.get(index),
          100
              * (server.metric("stage_seconds_sum", stages.get(index)) - stageSeconds[index])
              / seconds);
    }
  }
}
