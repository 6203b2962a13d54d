package org.ringside.server.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.senders.Sender.H264;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.ringside.model.geometry.Size;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.senders.Network;
import org.ringside.server.senders.Ports;
import org.ringside.server.senders.RigText;
import org.ringside.server.senders.Sender;
import org.ringside.server.testing.Eventually;

/**
 * Serves eight live cameras of every kind while all but the first are killed, frozen, damaged and
 * given another shape, two at a time. Arguments: {@code --minutes N}, by default 30.
 */
public final class SoakBenchmark {
  private static final Size SIZE = new Size(96, 72);
  private static final Size OTHER_SHAPE = new Size(96, 96);
  private static final int REPORTS = 10;
  private static final long POLL_MS = 200;
  private static final long PATIENCE_MS = 20_000;

  /**
   * A fixed heap, all touched at the start, so that resident memory shows what native code keeps.
   */
  private static final String[] HEAP = {"-Xms128m", "-Xmx128m", "-Xmn32m", "-XX:+AlwaysPreTouch"};

  private final List<Camera> cameras = new ArrayList<>();
  private final Map<String, List<Double>> noticeSeconds = new ConcurrentSkipListMap<>();
  private final Map<String, List<Double>> returnSeconds = new ConcurrentSkipListMap<>();
  private final Network lossy;
  private ServerProcess server;
  private volatile boolean over;

  private final class Camera {
    final String label = "\"cam" + cameras.size() + "\"";
    final String kind;
    final String source;
    final Function<Size, Sender> start;
    Sender sender;

    Camera(String kind, String source, Function<Size, Sender> start) {
      this.kind = kind;
      this.source = source;
      this.start = start;
      cameras.add(this);
    }
  }

  private SoakBenchmark() throws Exception {
    String steady = "udp://127.0.0.1:" + Ports.free();
    String srtPush = "srt://127.0.0.1:" + Ports.free();
    String srtPull = "srt://127.0.0.1:" + Ports.free();
    String rtmp = "rtmp://127.0.0.1:" + Ports.free() + "/live";
    String mjpeg = "http://127.0.0.1:" + Ports.free();
    int udp = Ports.free();
    lossy = new Network(udp, false, 0);
    ffmpeg("steady", steady + " | clock: arrival", H264 + "-f mpegts " + steady);
    ffmpeg(
        "UDP",
        "udp://127.0.0.1:" + udp,
        "-vf noise=alls=8:allf=t -qp 16 "
            + H264
            + "-f mpegts udp://127.0.0.1:"
            + lossy.port
            + "?pkt_size=1316");
    ffmpeg("SRT pull", srtPull, H264 + "-f mpegts -mode listener " + srtPull);
    ffmpeg(
        "RTMP push",
        rtmp + " | push: true | secret: key",
        "-f lavfi -i sine -c:a aac -shortest " + H264 + "-f flv " + rtmp + "/key");
    ffmpeg(
        "SRT push",
        srtPush + " | push: true | secret: 0123456789",
        H264 + "-f mpegts " + srtPush + "?passphrase=0123456789");
    ffmpeg("MJPEG", mjpeg, "-threads 1 -flush_packets 1 -f mpjpeg -listen 1 " + mjpeg);
    for (String transport : List.of("tcp", "udp")) {
      int port = Ports.free();
      new Camera(
          "RTSP " + transport,
          RigText.rtsp(port, "/a") + " | transport: " + transport,
          size -> Sender.rtsp(port, size, Map.of("/a", Sender.RTSP_H264)));
    }
  }

  private void ffmpeg(String kind, String source, String options) {
    new Camera(kind, source, size -> Sender.ffmpeg(size, options));
  }

  public static void main(String[] arguments) throws Exception {
    new SoakBenchmark().run(arguments.length == 2 ? Double.parseDouble(arguments[1]) : 30);
  }

  private void run(double minutes) throws Exception {
    Path folder = Files.createTempDirectory("soak");
    System.out.println("The server's log is in " + folder);
    String head = "fps: 15\ndepth_range: [2, 12]\naudio: cam3";
    Path rig =
        RigText.write(
            folder.resolve("soak.yaml"),
            head,
            SIZE,
            cameras.stream().map(camera -> camera.source).toList());
    server = new ServerProcess(rig, HEAP);
    ExecutorService faults = Executors.newFixedThreadPool(2);
    try (lossy) {
      cameras.forEach(camera -> camera.sender = camera.start.apply(SIZE));
      Eventually.holds(
          "all are up",
          () ->
              server.metric("ingest_connected", "") == cameras.size()
                  && server.metric("instants_total", "") > 100);
      try (SoakViewers viewers = new SoakViewers(server.address, "[\"cam3\",\"cam4\"]", SIZE)) {
        List<Future<Void>> saboteurs =
            List.of(faults.submit(saboteur(1, 4)), faults.submit(saboteur(4, cameras.size())));
        watch(minutes, viewers);
        over = true;
        for (Future<Void> saboteur : saboteurs) {
          saboteur.get();
        }
        assertThat(viewers.areConnected()).as("the viewers stayed connected").isTrue();
      }
      report(new Table("Until a fault shows in the metrics"), noticeSeconds);
      report(new Table("Until a camera is back"), returnSeconds);
    } finally {
      faults.shutdownNow();
      long startNanos = System.nanoTime();
      try {
        server.close();
        System.out.printf("shutdown took %.2f s%n", (System.nanoTime() - startNanos) / 1e9);
      } finally {
        cameras.stream()
            .filter(camera -> camera.sender != null)
            .forEach(camera -> camera.sender.close());
      }
    }
  }

  private void watch(double minutes, SoakViewers viewers) throws Exception {
    double longestPauseSeconds = 0;
    for (int report = 1; report <= REPORTS; report++) {
      Thread.sleep(Math.round(minutes * 60_000 / REPORTS));
      double minute = minutes * report / REPORTS;
      Table memory = new Table("The server's memory");
      memory.point("resident", minute, "minutes", server.status("VmRSS") / 1024.0, "MiB");
      memory.point("live heap", minute, "minutes", server.liveHeapBytes() / 1048576.0, "MiB");
      Table handles = new Table("Its threads and open files");
      handles.point("threads", minute, "minutes", (double) server.status("Threads"), "count");
      handles.point("files", minute, "minutes", (double) server.openFiles(), "count");
      Table waits = new Table("What viewers wait");
      double pauseSeconds = viewers.takeLongestPauseSeconds();
      longestPauseSeconds = Math.max(longestPauseSeconds, pauseSeconds);
      waits.point("longest pause", minute, "minutes", pauseSeconds, "s");
      viewers
          .takeDelaySeconds()
          .ifPresent(delay -> waits.point("from the shutter", minute, "minutes", delay, "s"));
    }
    Table table = new Table("Over the whole run");
    table.figure("Outages", server.metric("ingest_outages_total", ""), "");
    table.figure("Instants dropped", server.metric("instants_dropped_total", ""), "");
    table.figure("A viewer's longest pause", longestPauseSeconds, "s");
  }

  private Callable<Void> saboteur(int from, int to) {
    Random random = new Random(from);
    return () -> {
      while (!over) {
        Camera camera = cameras.get(random.nextInt(from, to));
        List<String> faults =
            camera.kind.equals("UDP")
                ? List.of("killed", "frozen", "damaged", "reshaped")
                : List.of("killed", "frozen");
        strike(camera, faults.get(random.nextInt(faults.size())), random.nextInt(2000));
        Thread.sleep(1500);
      }
      return null;
    };
  }

  private void strike(Camera camera, String fault, int lastingMs) throws InterruptedException {
    switch (fault) {
      case "frozen" -> camera.sender.freeze();
      case "damaged" -> lossy.damage = 0.5;
      default -> camera.sender.close();
    }
    camera.sender = fault.equals("reshaped") ? camera.start.apply(OTHER_SHAPE) : camera.sender;
    String name = camera.kind + " " + fault;
    noticeSeconds.computeIfAbsent(name, unused -> new ArrayList<>()).add(await(camera, 0));
    Thread.sleep(lastingMs);
    switch (fault) {
      case "frozen" -> camera.sender.thaw();
      case "damaged" -> lossy.damage = 0;
      default -> restart(camera);
    }
    returnSeconds.computeIfAbsent(name, unused -> new ArrayList<>()).add(await(camera, 1));
    if (!camera.sender.isAlive()) {
      System.out.println(name + ": its sender quit");
      restart(camera);
      await(camera, 1);
    }
  }

  private static void restart(Camera camera) {
    camera.sender.close();
    camera.sender = camera.start.apply(SIZE);
  }

  private double await(Camera camera, int connected) throws InterruptedException {
    long startMs = System.currentTimeMillis();
    while (server.metric("ingest_connected", camera.label) != connected
        && System.currentTimeMillis() - startMs < PATIENCE_MS) {
      Thread.sleep(POLL_MS);
    }
    return (System.currentTimeMillis() - startMs) / 1e3;
  }

  private static void report(Table table, Map<String, List<Double>> secondsByFault) {
    secondsByFault.forEach(
        (fault, seconds) -> {
          table.figure(
              fault + ", median of " + seconds.size(),
              Median.of(seconds.stream().mapToDouble(each -> each)),
              "s");
          table.figure(fault + ", at worst", Collections.max(seconds), "s");
        });
  }
}
