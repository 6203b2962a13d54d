package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringside.server.sync.TestRigs.NUMBERS;
import static org.ringside.server.sync.TestRigs.numbered;
import static org.ringside.server.sync.TestRigs.numbersIn;
import static org.ringside.server.sync.TestRigs.rig;
import static org.ringside.server.sync.TestRigs.sizes;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.InputException;
import org.ringside.model.rig.Rig;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;

/** Real senders on loopback. */
@Timeout(90)
@SuppressWarnings("try")
class LiveUrlTest {
  private static final String H264 =
      " -c:v libx264 -preset ultrafast -tune zerolatency -qp 4 -flush_packets 1 -g ";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @TempDir Path folder;
  private final MeterRegistry registry = new SimpleMeterRegistry();

  private static int freePort(String url) throws IOException {
    try (ServerSocket tcp = new ServerSocket(0, 1, LOOPBACK);
        DatagramSocket udp = new DatagramSocket(0, LOOPBACK)) {
      return url.startsWith("udp") || url.startsWith("srt")
          ? udp.getLocalPort()
          : tcp.getLocalPort();
    }
  }

  private static String onFreePort(String url) throws IOException {
    return url.replace("HOST", "127.0.0.1:" + freePort(url));
  }

  private InstantSource live(Double fps, String... sources) {
    Rig rig = rig(folder, fps, sources);
    return RigSources.live(rig, sizes(rig), registry);
  }

  /**
   * Waits for a run of instants in which all cameras show the same picture and none is left out.
   */
  private static long awaitSteadyRun(InstantSource source) throws InterruptedException {
    int run = 0;
    int previous = -1;
    while (true) {
      try (RigInstant instant = source.next()) {
        List<Integer> numbers = numbersIn(instant);
        boolean steady =
            new HashSet<>(numbers).size() == 1 && numbers.get(0) == (previous + 1) % NUMBERS;
        previous = numbers.get(0);
        run = steady ? run + 1 : 0;
        if (run == 15) {
          return instant.frame();
        }
      }
    }
  }

  private double connected(String camera) {
    return registry.get("ringside.ingest.connected").tag("camera", camera).gauge().value();
  }

  @Test
  void feedsJoinedAtDifferentKeyFramesPairExactlyAlsoAfterTheirSenderRestarts() throws Exception {
    String[] urls = {onFreePort("udp://HOST"), onFreePort("udp://HOST"), onFreePort("udp://HOST")};
    String send =
        "-re "
            + numbered(30, 90)
            + H264
            + "7 -f mpegts "
            + urls[0]
            + H264
            + "11 -f mpegts "
            + urls[1]
            + " -c:v libx264 -qp 4 -threads 1 -avoid_negative_ts disabled -g 13 -flush_packets 1 -f"
            + " mpegts "
            + urls[2];
    FfmpegCommand sender = new FfmpegCommand(folder, send);
    try (sender) {
      awaitDatagram(urls[2]);
      try (InstantSource source = live(null, urls)) {
        assertThat(source.fps()).isEqualTo(30);
        long before = awaitSteadyRun(source);
        assertThat(connected("cam1")).isOne();
        assertThat(registry.get("ringside.ingest.frames").counters())
            .hasSize(3)
            .allMatch(frames -> frames.count() >= 15);

        sender.close();
        Eventually.holds("the camera is down", () -> connected("cam1") == 0);
        while (source.backlog() > 0) {
          source.next().close();
        }
        try (FfmpegCommand restarted = new FfmpegCommand(folder, send)) {
          assertThat(awaitSteadyRun(source))
              .as("frames count on through the outage")
              .isGreaterThan(before + 60);
        }
      }
    }
  }

  private static void awaitDatagram(String url) throws IOException {
    try (DatagramSocket socket = new DatagramSocket(URI.create(url).getPort(), LOOPBACK)) {
      socket.setSoTimeout(60_000);
      socket.receive(new DatagramPacket(new byte[2000], 2000));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://HOST, -f mpegts -listen 1 URL",
    "srt://HOST, -f mpegts -mode listener URL",
    "rtmp://HOST/live/key, -f flv -listen 1 URL",
    "http://HOST/camera.ts, -f mpegts -listen 1 URL",
  })
  void aSenderThatStartsAfterTheServerIsFound(String address, String output) throws Exception {
    String url = onFreePort(address);
    try (InstantSource source = live(30.0, url)) {
      assertThat(connected("cam0")).isZero();
      try (FfmpegCommand sender =
          new FfmpegCommand(
              folder, "-re " + numbered(30, 90) + H264 + "10 " + output.replace("URL", url))) {
        awaitSteadyRun(source);
        assertThat(connected("cam0")).isOne();
      }
    }
  }

  @Test
  void filesBesideAFeedFollowItsInstants() throws Exception {
    FfmpegCommand.run(folder, numbered(30, 90) + "-frames:v 4 loop.y4m");
    String url = onFreePort("udp://HOST");
    try (InstantSource source = live(null, "loop.y4m", url);
        FfmpegCommand sender =
            new FfmpegCommand(folder, "-re " + numbered(30, 90) + H264 + "5 -f mpegts " + url)) {
      for (int count = 0; count < 10; count++) {
        try (RigInstant instant = source.next()) {
          assertThat((long) numbersIn(instant).get(0)).isEqualTo(instant.frame() % 4);
        }
      }
    }
  }

  @Test
  void closingInterruptsAFeedThatWaitsAndFreesItsPort() throws Exception {
    String url = onFreePort("udp://HOST");
    try (ServerSocket mute = new ServerSocket(0, 1, LOOPBACK)) {
      InstantSource source = live(30.0, url, "rtsp://127.0.0.1:" + mute.getLocalPort() + "/x");
      try (Socket feed = mute.accept()) {
        source.close();
        assertThat(source.next()).isNull();
        assertThat(new String(feed.getInputStream().readAllBytes(), StandardCharsets.US_ASCII))
            .doesNotContain("PLAY");
      }
    }
    Eventually.holds(
        "the feeds have ended",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("ringside-feed")));
    assertThat(registry.getMeters()).isEmpty();
  }

  @Test
  void aUrlIsRefusedOfflineOrForItsProtocolWithoutItsPassword() {
    Rig rig = rig(folder, 30.0, "rtsp://admin:s3cret@127.0.0.1:9/main");
    assertThatThrownBy(() -> RigSources.offline(rig, sizes(rig)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cam0", "rtsp://127.0.0.1:9", "ringside serve")
        .hasMessageNotContaining("s3cret");
    assertThatThrownBy(() -> live(30.0, "ftp://admin:s3cret@127.0.0.1:9/main"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cam0", "protocol", "rtsp")
        .hasMessageNotContaining("s3cret");
  }
}
