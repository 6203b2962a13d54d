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
      probe(
              url,
              Integer.parseInt(counts.get(0).replace("+", "")) / 4,
              0,
              Math.min(WARM_UP_SECONDS, 2 * seconds))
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
        Table table = new Table("An edge with " + count + " viewers");
        table.figure("Processor", cores, "cores");
        table.figure("Each viewer", kilobitsEach(report, fps), "kb/s");
        table.figure("Gaps", report.get("gaps").asInt(), "");
        table.figure("Origin to viewer, median", report.at("/latency_ms/p50").asDouble(), "ms");
        table.figure(
            "Origin to viewer, 99th percentile", report.at("/latency_ms/p99").asDouble(), "ms");
        table.figure("Resident memory", residentKib / 1024.0, "MiB");
        table.figure("Resident memory a viewer", (double) (residentKib - idleKib) / viewers, "KiB");
        table.figure("Heap left afterwards", (edge.liveHeapBytes() - idleHeap) / 1024.0, "KiB");
        System.out.println("renditions at the end: " + report.get("renditions"));
        firstCores = first == null ? cores : firstCores;
        first = first == null ? report : first;
      }
    }
    int viewers = first.get("viewers").asInt();
    Table table = new Table("Processor time for " + viewers + " viewers");
    // As it comes, and holding back three frames at a time, as a full edge does.
    for (String setting : List.of("", "buffer 100ms; out_cork 3;")) {
      double peerCores = nginxCores(viewers, kilobitsEach(first, fps), fps, setting);
      table.figure(
          setting.isEmpty() ? "Beside nginx as it comes" : "Beside nginx with " + setting,
          firstCores,
          "cores",
          "nginx",
          peerCores,
          "");
    }
  }

  private static double kilobitsEach(JsonNode report, double fps) {
    return 8e-3 * report.get("bytes").asDouble() / report.get("frames").asDouble() * fps;
  }

  private ServerProcess server(String name, Object... arguments) throws IOException {
    return new ServerProcess(
        ServerProcess.ringside(List.of(), arguments), folder.resolve(name + ".log"));
  }

  private Process probe(String url, int viewers, int unruly, int watchSeconds) throws IOException {
    return ServerProcess.ringside(
            List.of(),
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
