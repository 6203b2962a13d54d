package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.NatsServer;
import org.ringside.server.testing.Tool;
import org.ringside.server.web.access.Operator;
import org.ringside.server.web.access.Refusal;

/** {@code serve}, {@code edge} and {@code token} together, on a real NATS. */
@Timeout(240)
class EdgeCommandTest {
  private static final String PATH_FILE =
      "version: 1\nkeys:\n  - {frame: 2, view: cam0}\n  - {frame: 9, view: cam2}\n";

  @TempDir Path folder;

  @Test
  void anEdgeServesAllThatAPrivateOriginHasToThoseWithAToken() throws Exception {
    ringside("simulate", "-o", folder, "--size", "96x64", "--cameras", 3, "--frames", 10)
        .succeeded();
    Path key = folder.resolve("token.key");
    String query =
        "?token="
            + ringside("token", "stage", "--token-key", key, "--new-key").succeeded().out().strip();
    assertThat(ringside("token", "--token-key", key, "--new-key").err()).contains("exists");
    Path password = Files.writeString(folder.resolve("password"), "twelve letters");
    try (NatsServer nats = new NatsServer(folder);
        RunningServer origin =
            new RunningServer(
                folder.resolve("rig.yaml"),
                "--relay",
                nats.url(),
                "--record",
                folder.resolve("takes"),
                "--token-key",
                key,
                "--operator-password-file",
                password,
                "--max-encoders",
                1);
        RunningServer keyless = RunningServer.edge("--relay", nats.url());
        RunningServer edge =
            RunningServer.edge(
                "--relay", nats.url(), "--token-key", key, "--operator-password-file", password)) {
      assertThat(ringside("probe", keyless.socketUrl() + query).err())
          .contains("--token-key")
          .doesNotContain(query);
      assertThat(ringside("probe", edge.socketUrl()).err()).contains("401", "no token");
      Eventually.holds(
          "something is recorded",
          () -> edge.jsonAt("/api/streams/stage" + query).at("/recorded/last").asInt() > 20);

      assertThat(framesOf(edge.socketUrl() + query)).isPositive();
      assertThat(framesOf(edge.socketUrl() + query + "&replay=1")).isPositive();
      assertThat(edge.bytesAt("/streams/stage/thumbnail.jpg" + query)).startsWith(0xFF, 0xD8);
      assertThat(streamsOf(edge.url("/streams/stage/cam0.mp4" + query))).isEqualTo("h264,96,64");

      HttpResponse<Path> clip = post(edge.url("/streams/stage/clip.mp4" + query), PATH_FILE);
      assertThat(clip.statusCode())
          .as(new String(Files.readAllBytes(clip.body()), UTF_8))
          .isEqualTo(200);
      assertThat(streamsOf(clip.body().toString())).isEqualTo("h264,96,64");
      HttpResponse<Path> refused =
          post(origin.url("/streams/stage/clip.mp4" + query), PATH_FILE.replace("cam2", "cam9"));
      assertThat(refused.statusCode()).isEqualTo(400);
      assertThat(refused.body()).content().contains("cam9");
    }
  }

  @Test
  void badOptionsAreNamed() throws IOException {
    Path password = Files.writeString(folder.resolve("password"), "twelve letters");
    assertThat(ringside("edge").err()).contains("--relay");
    assertThat(ringside("token", "demo", "--token-key", folder.resolve("none")).err())
        .contains("none", "--new-key");
    for (String option : List.of("--allow-origin", "--public-url", "--trusted-proxy", "--relay")) {
      CommandResult result =
          option.equals("--relay")
              ? ringside("edge", option, "no such")
              : ringside(
                  "edge",
                  "--relay",
                  "127.0.0.1:1",
                  "--operator-password-file",
                  password,
                  option,
                  "no such");
      assertThat(result.status()).as(option).isEqualTo(2);
      assertThat(result.err()).contains(option);
    }
  }

  @Test
  void offLoopbackTheOperatorAlwaysNeedsAPassword() throws IOException {
    Path kept = folder.resolve("state/operator-password");
    Operator operator =
        new AccessOptions()
            .operator(false, kept, note -> assertThat(note).contains(kept.toString()));
    String header = "Bearer " + Files.readString(kept);
    assertThatThrownBy(() -> operator.check(null, false)).isInstanceOf(Refusal.class);
    assertThatCode(() -> operator.check(header, false)).doesNotThrowAnyException();
    assertThat(new AccessOptions().operator(true, kept, note -> {}))
        .isSameAs(Operator.ANYONE_LOCAL);
  }

  private static int framesOf(String url) throws IOException {
    return new ObjectMapper()
        .readTree(ringside("probe", url, "--seconds", 1.5, "--json").succeeded().out())
        .get("frames")
        .asInt();
  }

  private String streamsOf(String input) {
    return Tool.run(
            folder,
            "ffprobe -v error -analyzeduration 100000 -select_streams v -show_entries stream=codec_name,width,height -of csv=p=0 '"
                + input
                + "'")
        .succeeded()
        .out()
        .strip();
  }

  private HttpResponse<Path> post(String url, String text) throws Exception {
    return HttpClient.newBuilder()
        .proxy(HttpClient.Builder.NO_PROXY)
        .version(HttpClient.Version.HTTP_1_1)
        .build()
        .send(
            HttpRequest.newBuilder(URI.create(url))
                .POST(HttpRequest.BodyPublishers.ofString(text))
                .build(),
            HttpResponse.BodyHandlers.ofFile(Files.createTempFile(folder, "clip", ".mp4")));
  }
}
