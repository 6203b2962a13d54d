package org.ringside.server.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.SyntheticStream;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.LocalWeb;
import org.ringside.server.web.WebServer;

class ProbeTest {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Hub hub = new Hub("main stäge", registry);
  private final SyntheticStream stream = new SyntheticStream(hub, 10_000);
  private final WebServer server = LocalWeb.start("127.0.0.1", 0, List.of(hub), registry);
  private final String origin = "127.0.0.1:" + server.port();
  private final String url = "ws://" + origin + "/ws/main stäge";

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void reportsWhatAllItsViewersReceivedOfTheMiddleViews() throws Exception {
    stream.publish(2);
    CompletableFuture<CommandResult> probe =
        CompletableFuture.supplyAsync(
            () -> ringside("probe", url, "--viewers", 3, "--seconds", 3, "--json"));
    Eventually.holds(
        "all have selected", () -> hub.viewersByView().equals(Map.of("cam3", 3, "cam4", 3)));
    stream.publish(3);

    JsonNode report = new ObjectMapper().readTree(probe.join().succeeded().out());

    assertThat(report.get("frames").asInt()).isEqualTo(3 * 5);
    assertThat(report.get("gaps").asInt()).isZero();
    // Each of two views has five colour and three depth pictures, and two headers of the same size.
    assertThat(report.get("bytes").asInt()).isBetween(3 * 20 * 10_000, 3 * 21 * 10_000);
    assertThat(report.at("/latency_ms/p99").asDouble())
        .isPositive()
        .isGreaterThanOrEqualTo(report.at("/latency_ms/p50").asDouble());
  }

  @Test
  void takesThePlayersAddressAndDoesNotTimeTheCatchUp() {
    stream.publish(7);
    String page = "http://" + origin + "/watch/main%20st%C3%A4ge#view=cam1";
    assertThat(ringside("probe", page, "--views", "cam0, cam6", "--seconds", 2).succeeded().out())
        .contains("cam0, cam6", "frames   2", "gaps     0", "latency  unknown");
  }

  @Test
  void badAddressesViewsAndCountsAreNamed() {
    assertRefused(2, "cam0,cam1", url, "--views", "left");
    assertRefused(2, "This server has: main stäge", "ws://" + origin + "/ws/other");
    assertRefused(2, "/ws/NAME", "ws://" + origin + "/healthz");
    assertRefused(2, "ws://127.0.0.1:8080/ws/demo", "demo");
    assertRefused(2, "--viewers", url, "--viewers", "0");
    assertRefused(2, "--seconds", url, "--seconds", "NaN");
    server.close();
    assertRefused(1, "that the server is running", url);
  }

  private static void assertRefused(int status, String words, String... arguments) {
    CommandResult result =
        ringside(Stream.concat(Stream.of("probe"), Stream.of(arguments)).toArray());
    assertThat(result.err()).contains(words).doesNotContain("Exception");
    assertThat(result.status()).isEqualTo(status);
  }
}
