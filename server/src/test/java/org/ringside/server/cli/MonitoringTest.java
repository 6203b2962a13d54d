package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.Http;
import org.ringside.server.testing.NatsServer;
import org.ringside.server.testing.SharedData;
import org.ringside.server.testing.Tool;

/** The metrics, alert rules and dashboard, as a real Prometheus takes them. */
@Timeout(180)
class MonitoringTest {
  private static final Path MONITORING = SharedData.PROJECT.toAbsolutePath().resolve("monitoring");

  @TempDir Path folder;
  private int port;

  @Test
  void theMetricsPassPromtoolAndEveryQueryFindsThem() throws IOException {
    ringside("simulate", "-o", folder, "--size", "64x48", "--cameras", 2, "--frames", 3)
        .succeeded();
    try (NatsServer nats = new NatsServer(folder);
        RunningServer server =
            new RunningServer(
                folder.resolve("rig.yaml"),
                "--record",
                folder.resolve("takes"),
                "--relay",
                nats.url())) {
      server.awaitPictures();
      Process prometheus = startPrometheus(server);
      try {
        Eventually.holds("Prometheus has started", () -> log().contains("ready to receive"));
        for (String query : dashboardQueries()) {
          Eventually.holds("there is data for " + query, () -> !ask(query).isEmpty());
        }
        String rules = Files.readString(MONITORING.resolve("alerts.yml"));
        assertThat(
                Pattern.compile("ringside_\\w+").matcher(rules).results().map(MatchResult::group))
            .isNotEmpty()
            .allSatisfy(metric -> assertThat(ask(metric)).as(metric).isNotEmpty());
      } finally {
        prometheus.destroyForcibly().onExit().join();
      }
      Files.write(folder.resolve("scrape.txt"), server.bytesAt("/metrics"));
    }
    assertThat(Tool.run(folder, "promtool check metrics < scrape.txt").succeeded().out()).isEmpty();
  }

  @Test
  void theAlertsFireWhenTheyShould() {
    assertThat(Tool.run(MONITORING, "promtool test rules alerts.test.yml").succeeded().out())
        .contains("SUCCESS");
  }

  private Process startPrometheus(RunningServer server) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(
        folder.resolve("prometheus.yml"),
        """
        global: {scrape_interval: 500ms}
        rule_files: ['%s']
        scrape_configs: [{job_name: ringside, static_configs: [{targets: ['%s']}]}]
        """
            .formatted(MONITORING.resolve("alerts.yml"), server.hostAndPort()));
    return new ProcessBuilder(
            "prometheus",
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=data",
            "--web.listen-address=127.0.0.1:" + port)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private String log() {
    try {
      return Files.readString(folder.resolve("log"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> dashboardQueries() throws IOException {
    List<String> queries =
        new ObjectMapper()
            .readTree(MONITORING.resolve("grafana-dashboard.json").toFile())
            .findValuesAsText("expr");
    assertThat(queries).isNotEmpty();
    return queries.stream()
        .map(query -> query.replace("$stream", "stage").replace("$__rate_interval", "1m"))
        .toList();
  }

  private JsonNode ask(String query) {
    JsonNode answer =
        Http.json(
            "http://127.0.0.1:" + port + "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
    assertThat(answer.get("status").asText()).as(answer.toString()).isEqualTo("success");
    return answer.at("/data/result");
  }
}
