package org.ringside.server.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ringside.server.senders.Ports;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.NatsServer;
import org.ringside.server.testing.Tool;

/**
 * One edge under many {@code probe} viewers, beside nginx's RTMP module under as many. Arguments: a
 * recording, the seconds to measure, nginx's RTMP module, and one or more counts of viewers. A
 * count with a + has a tenth of it stalled and another tenth switching.
 */
public final class EdgeBenchmark {
  private static final int WARM_UP_SECONDS = 20;
  private static final int SETTLING_SECONDS = 4;
  private static final List<String> AS_PACKAGED = List.of("-Xms192m", "-Xmn48m");

  private final Path folder = Files.createTempDirectory("edge-benchmark");
  private final int seconds;
  private final String rtmpModule;

  private EdgeBenchmark(int seconds, String rtmpModule) throws IOException {
    this.seconds = seconds;
    this.rtmpModule = rtmpModule;
  }

  public static void main(String[] arguments) throws Exception {
    EdgeBenchmark benchmark = new EdgeBenchmark(Integer.parseInt(arguments[1]), arguments[2]);
    try {
      benchmark.run(Path.of(arguments[0]), List.of(arguments).subList(3, arguments.length));
    } finally {
      Tool.run(benchmark.folder, "rm -r " + benchmark.folder);
    }
  }

  private void run(Path recording, List<String> counts) throws Exception {
    double firstCores = 0;
    JsonNode first = null;
    double fps;
    try (NatsServer nats = new NatsServer(folder);
        ServerProcess origin =
            server("origin", "serve", recording, "--loop", "--relay", nats.url());
        ServerProcess edge = server("edge", "edge", "--relay", nats.url())) {
      Eventually.holds("the edge is ready", () -> edge.get("/readyz").startsWith("ready"));
      JsonNode stream = new ObjectMapper().readTree(origin.get("/api/streams")).get(0);
      fps = stream.get("fps").asDouble();
      String url = "ws://" + edge.address + "/ws/" + stream.get("name").asText();
      long idleKib = edge.status("VmRSS");
      probe(url, Integer.parseInt(counts.get(0).replace("+", "")) / 4, 0, WARM_UP_SECONDS)
          .waitFor();
      long idleHeap = edge.liveHeapBytes();
      for (String count : counts) {
        int viewers = Integer.parseInt(count.replace("+", ""));
        Eventually.holds("all have left", () -> edge.metric("viewers", "") == 0);
        Process probe =
            probe(
                url,
                viewers,
                count.endsWith("+") ? viewers / 10 : 0,
                seconds + SETTLING_SECONDS + 2);
        Eventually.holds(
            "all have joined", () -> !probe.isAlive() || edge.metric("viewers", "") >= viewers);
        TimeUnit.SECONDS.sleep(SETTLING_SECONDS);
        double before = edge.cpuSeconds();
        TimeUnit.SECONDS.sleep(seconds);
        double cores = (edge.cpuSeconds() - before) / seconds;
        long residentKib = edge.status("VmRSS");
        JsonNode report = new ObjectMapper().readTree(probe.getInputStream());
        assertThat(probe.waitFor()).as(Files.readString(folder.resolve("probe.log"))).isZero();
        System.out.printf(
            "edge, %s viewers: %.3f cores, %.0f kb/s each, %d gaps, latency %s, renditions %s; resident %d MiB, %d KiB a viewer; %d KiB of heap left after%n",
            count,
            cores,
            kilobitsEach(report, fps),
            report.get("gaps").asInt(),
            report.get("latency_ms"),
            report.get("renditions"),
            residentKib / 1024,
            (residentKib - idleKib) / viewers,
            (edge.liveHeapBytes() - idleHeap) / 1024);
        firstCores = first == null ? cores : firstCores;
        first = first == null ? report : first;
      }
    }
    double peerCores = Double.POSITIVE_INFINITY;
    // As it comes, and holding back three frames at a time, as a full edge does.
    for (String setting : List.of("", "buffer 100ms; out_cork 3;")) {
      peerCores =
          Math.min(
              peerCores,
              nginxCores(first.get("viewers").asInt(), kilobitsEach(first, fps), fps, setting));
    }
    System.out.printf(
        "the edge takes %.2f of nginx's lesser processor time%n", firstCores / peerCores);
  }

  private static double kilobitsEach(JsonNode report, double fps) {
    return 8e-3 * report.get("bytes").asDouble() / report.get("frames").asDouble() * fps;
  }

  private ServerProcess server(String name, Object... arguments) throws IOException {
    return new ServerProcess(
        ServerProcess.ringside(AS_PACKAGED, arguments), folder.resolve(name + ".log"));
  }

  private Process probe(String url, int viewers, int unruly, int watchSeconds) throws IOException {
    return ServerProcess.ringside(
            AS_PACKAGED,
            "probe",
            url,
            "--json",
            "--seconds",
            watchSeconds,
            "--viewers",
            viewers - 2 * unruly,
            "--stalled",
            unruly,
            "--switching",
            unruly)
        .redirectError(folder.resolve("probe.log").toFile())
        .start();
  }

  private double nginxCores(int viewers, double kilobits, double fps, String setting)
      throws Exception {
    int port = Ports.free();
    // Chunks hold a whole frame, which spares nginx system calls.
    Files.writeString(
        folder.resolve("nginx.conf"),
        """
        load_module %s; daemon off; master_process off; pid nginx.pid; worker_rlimit_nofile 65536;
        events { worker_connections 30000; }
        rtmp { access_log off; server { listen 127.0.0.1:%d; chunk_size 65536; ping 0; %s application live { live on; } } }
        """
            .formatted(rtmpModule, port, setting));
    Tool.run(
            folder,
            "ffmpeg -v error -y -f lavfi -i testsrc2=s=640x360:r=%s:d=10 -c:v libx264 -preset veryfast -bf 0 -g %d -b:v %dk clip.flv"
                .formatted(fps, Math.round(fps), Math.round(kilobits)))
        .succeeded();
    Process nginx = start("nginx -p . -c nginx.conf -e stderr");
    Eventually.holds("nginx listens", () -> Ports.isTaken(port));
    Process sender =
        start(
            "ffmpeg -v error -nostdin -re -stream_loop -1 -i clip.flv -c copy -f flv rtmp://127.0.0.1:"
                + port
                + "/live/show");
    try (RtmpViewers audience = new RtmpViewers(port, viewers)) {
      audience.read(SETTLING_SECONDS);
      Duration before = nginx.info().totalCpuDuration().orElseThrow();
      long bytes = audience.read(seconds);
      double cores =
          nginx.info().totalCpuDuration().orElseThrow().minus(before).toMillis() / 1e3 / seconds;
      System.out.printf(
          "nginx {%s}, %d viewers: %.3f cores, %.0f kb/s each%n",
          setting, viewers, cores, 8e-3 * bytes / viewers / seconds);
      return cores;
    } finally {
      sender.destroyForcibly().waitFor();
      nginx.destroyForcibly().waitFor();
    }
  }

  private Process start(String command) throws IOException {
    return new ProcessBuilder(command.split(" ", -1))
        .directory(folder.toFile())
        .inheritIO()
        .start();
  }
}
