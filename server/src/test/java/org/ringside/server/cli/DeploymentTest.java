package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.senders.Ports;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.SharedData;
import org.ringside.server.testing.Tool;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The archive and the files for Docker, as far as they can be run without Docker. */
@Timeout(900)
class DeploymentTest {
  private static final Path PROJECT = SharedData.PROJECT.toAbsolutePath().normalize();
  private static final Path DOCKER = PROJECT.resolve("docker");
  private static final List<String> RINGSIDES = List.of("origin", "edge1", "edge2");

  @TempDir Path folder;
  private final List<Process> processes = new ArrayList<>();
  private final Map<String, Integer> ports = new HashMap<>();

  @AfterEach
  void killAll() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Path unpackedCommand() {
    Path target = PROJECT.resolve("server/target");
    assumeTrue(
        Tool.run(PROJECT, "ls server/target/ringside-*.tar.gz").status() == 0,
        "`mvn package` has not been run");
    Tool.run(
            folder,
            "mkdir 'un packed' && tar -C 'un packed' --strip-components=1 -xzf '"
                + target
                + "'/ringside-*.tar.gz")
        .succeeded();
    assertThat(folder.resolve("un packed/NOTICE.md"))
        .content()
        .contains("x264", "General Public License");
    return folder.resolve("un packed/bin/ringside");
  }

  private Process start(String name, List<String> command, Map<String, String> environment)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    processes.add(
        builder
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start());
    return processes.get(processes.size() - 1);
  }

  /** Compose's networks and mounts become loopback ports and files in the test's folder. */
  private String localised(String text) {
    return Pattern.compile("(origin|edge1|edge2|nats|0\\.0\\.0\\.0):(8080|4222)")
        .matcher(text)
        .replaceAll(
            address ->
                "127.0.0.1:" + portOf(address.group(2).equals("4222") ? "nats" : address.group(1)))
        .replaceAll("\\$\\{RELAY_PASSWORD[^}]*}", "relay-password")
        .replaceAll("/run/secrets|/etc/nats|/etc/prometheus", folder.toString());
  }

  private int portOf(String service) {
    return ports.computeIfAbsent(service, unused -> Ports.free());
  }

  @Test
  void theComposeFilesTopologyRunsFromTheArchiveAndStopsGracefully() throws Exception {
    Path command = unpackedCommand();
    ringside("simulate", "-o", folder, "--size", "64x48", "--cameras", 2, "--frames", 5)
        .succeeded();
    Files.writeString(folder.resolve("operator-password"), "twelve letters\n");
    Files.copy(PROJECT.resolve("monitoring/alerts.yml"), folder.resolve("alerts.yml"));
    Files.writeString(
        folder.resolve("nats.conf"), localised(Files.readString(DOCKER.resolve("nats.conf"))));
    Files.writeString(
        folder.resolve("prometheus.yml"),
        localised(Files.readString(DOCKER.resolve("prometheus.yml"))).replace("5s", "1s"));
    String compose = Files.readString(DOCKER.resolve("compose.yaml"));
    assertThat(
            Pattern.compile("(\\.\\.?/[\\w./-]+):/")
                .matcher(compose)
                .results()
                .map(mount -> DOCKER.resolve(mount.group(1))))
        .hasSizeGreaterThan(4)
        .allMatch(Files::exists);
    Load yaml = new Load(LoadSettings.builder().setSchema(new CoreSchema()).build());
    JsonNode services =
        new ObjectMapper().valueToTree(yaml.loadFromString(localised(compose))).get("services");

    start("nats", words("nats-server", services.at("/nats/command")), Map.of());
    Map<String, Process> ringsides = new HashMap<>();
    for (String service : RINGSIDES) {
      Map<String, String> environment =
          new HashMap<>(Map.of("RINGSIDE_PORT", "" + portOf(service)));
      services
          .at("/" + service + "/environment")
          .properties()
          .forEach(entry -> environment.put(entry.getKey(), entry.getValue().asText()));
      // A small rig stands in for the demo's.
      List<String> words =
          service.equals("origin")
              ? List.of(command.toString(), "serve", "rig.yaml")
              : words(command.toString(), services.at("/" + service + "/command"));
      ringsides.put(service, start(service, words, environment));
    }
    String prometheus = "127.0.0.1:" + portOf("prometheus");
    start(
        "prometheus",
        List.of("prometheus", "--config.file=prometheus.yml", "--web.listen-address=" + prometheus),
        Map.of());

    for (String edge : List.of("edge1", "edge2")) {
      awaitViewing("ws", edge, "stage");
    }
    Eventually.holds(
        "Prometheus sees all three on the relay",
        () ->
            Tool.run(
                    folder,
                    "curl -s --noproxy '*' '"
                        + prometheus
                        + "/api/v1/query?query=sum(ringside_relay_connected)'")
                .out()
                .contains("\"3\"]"));
    ringsides.get("origin").destroy();
    assertThat(ringsides.get("origin").waitFor()).isEqualTo(143);
    Eventually.holds(
        "an edge is told", () -> Tool.run(folder, "grep 'has stopped' edge1.log").status() == 0);
    assertThat(folder.resolve("origin.log"))
        .content()
        .doesNotContain("relay-password", "Exception");
    assertThat(isHealthy("origin")).isFalse();
  }

  @Test
  @Tag("slow")
  void theArchiveRunsTheDemoOnTheImagesJavaRuntime() throws Exception {
    Path command = unpackedCommand();
    Path jlink = Path.of(System.getProperty("java.home"), "bin/jlink");
    Tool.run(folder, "'%s' '@%s' --output java".formatted(jlink, DOCKER.resolve("jlink.options")))
        .succeeded();
    runsTheDemo(
        command, Map.of("JAVA_HOME", folder.resolve("java").toString(), "RINGSIDE_TLS", "1"));
  }

  @Test
  @Tag("slow")
  void aCloneRunsTheDemo() throws Exception {
    Tool.run(folder, "git clone -q 'file://" + PROJECT + "' clone").succeeded();
    runsTheDemo(folder.resolve("clone/bin/ringside"), Map.of());
  }

  private void runsTheDemo(Path command, Map<String, String> environment) throws Exception {
    Process demo =
        start(
            "demo",
            List.of(command.toString(), "demo", "--port", "" + portOf("demo")),
            environment);
    while (demo.isAlive() && !isHealthy("demo")) {
      TimeUnit.SECONDS.sleep(1);
    }
    assertThat(demo.isAlive()).as(Files.readString(folder.resolve("demo.log"))).isTrue();
    String scheme = environment.containsKey("RINGSIDE_TLS") ? "wss" : "ws";
    awaitViewing(scheme, "demo", "demo");
  }

  private boolean isHealthy(String service) {
    return Tool.run(DOCKER, "RINGSIDE_PORT=" + portOf(service) + " ./healthcheck").status() == 0;
  }

  private void awaitViewing(String scheme, String service, String stream) {
    Eventually.holds(service + " is healthy", () -> isHealthy(service));
    String url = scheme + "://127.0.0.1:" + portOf(service) + "/ws/" + stream;
    Eventually.holds(
        service + " has pictures",
        () ->
            ringside("probe", url, "--seconds", 1, "--insecure", "--json")
                .out()
                .matches("(?s).*\"frames\" : [1-9].*"));
  }

  private static List<String> words(String program, JsonNode arguments) {
    return Stream.concat(Stream.of(program), arguments.valueStream().map(JsonNode::asText))
        .toList();
  }
}
