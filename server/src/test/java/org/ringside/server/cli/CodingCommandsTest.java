package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.Eventually;
import org.ringside.server.testing.FfmpegCommand;
import picocli.CommandLine.Model.OptionSpec;

/** {@code encode}, {@code decode} and {@code serve}, as a user runs them. */
class CodingCommandsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path shared;
  private static Path rig;

  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    ringside(
            "simulate",
            "-o",
            shared.resolve("rig"),
            "--frames",
            10,
            "--size",
            "162x90",
            "--cameras",
            5)
        .succeeded();
    rig = shared.resolve("rig/rig.yaml");
    ringside("rectify", rig, "-o", shared.resolve("rectified")).succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--no-plates", "--every-picture", "--path=largest-sum", "--prediction=disparity"})
  void whatIsEncodedDecodesToTheRectifiedViews(String option) throws IOException {
    Path recording = folder.resolve("recording");
    JsonNode report =
        JSON.readTree(
            ringside(
                    "encode",
                    rig,
                    "-o",
                    recording,
                    "--qp",
                    20,
                    "--group-length",
                    4,
                    "--json",
                    option)
                .succeeded()
                .out());
    ringside("decode", recording, "-o", folder.resolve("decoded")).succeeded();

    assertThat(report.get("bytes").asLong())
        .isEqualTo(Files.size(recording.resolve("00000000.segment")));
    assertThat(report.get("tracks")).hasSize(10);
    assertThat(report.get("tracks").findValuesAsText("kind")).containsOnly("colour", "depth");
    assertThat(folder.resolve("decoded/rig.yaml"))
        .hasSameTextualContentAs(shared.resolve("rectified/rig.yaml"));
    Files.copy(shared.resolve("rectified/cam0.y4m"), folder.resolve("original.y4m"));
    String frames =
        new String(
            FfmpegCommand.run(
                folder, "-i original.y4m -i decoded/cam0.y4m -lavfi psnr=stats_file=- -f null -"),
            StandardCharsets.UTF_8);
    assertThat(
            Pattern.compile("psnr_y:(\\S+)")
                .matcher(frames)
                .results()
                .map(match -> Double.valueOf(match.group(1))))
        .hasSize(10)
        .allSatisfy(decibels -> assertThat(decibels).isGreaterThan(38));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 17, 64})
  void anyNumberOfViewsIsCoded(int cameras) throws IOException {
    ringside(
            "simulate",
            "-o",
            folder.resolve("rig"),
            "--scene",
            "bare",
            "--frames",
            3,
            "--size",
            "48x32",
            "--cameras",
            cameras)
        .succeeded();
    ringside(
            "encode",
            folder.resolve("rig/rig.yaml"),
            "-o",
            folder.resolve("recording"),
            "--group-length",
            2)
        .succeeded();
    ringside("decode", folder.resolve("recording"), "-o", folder.resolve("decoded")).succeeded();

    try (Stream<Path> files = Files.list(folder.resolve("decoded"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".y4m"))).hasSize(cameras);
    }
  }

  @Test
  void aRecordingIsReplacedOnlyWhenAskedAndOtherFilesStay() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    ringside("encode", rig, "-o", folder, "--qp", 40).succeeded();
    byte[] first = Files.readAllBytes(folder.resolve("00000000.segment"));

    CommandResult refused = ringside("encode", rig, "-o", folder);
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("--overwrite");
    assertThat(folder.resolve("00000000.segment")).hasBinaryContent(first);

    ringside("encode", rig, "-o", folder, "--overwrite").succeeded();
    assertThat(Files.size(folder.resolve("00000000.segment"))).isGreaterThan(first.length);
    assertThat(notes).hasContent("mine");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--qp 70 | --qp must be from 10 to 51",
        "--qp 25 --max-bitrate 1M | give --quality instead",
        "--max-bitrate 600 | The lowest ceiling is 100k",
        "--max-bitrate 1,5M | Write it as 600k",
        "--group-length 0 | --group-length must be from 1",
        "--prediction magic | --prediction",
        "--every-picture --prediction none | needs --prediction geometric"
      })
  void aWrongOptionIsNamedAndLeavesNothingBehind(String options, String message) {
    Path recording = folder.resolve("recording");
    CommandResult result =
        ringside(
            Stream.concat(Stream.of("encode", rig, "-o", recording), Stream.of(options.split(" ")))
                .toArray());

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).doesNotContain("Exception");
    assertThat(recording).doesNotExist();
  }

  @Test
  void optionsComeFromTheEnvironmentToo() {
    EnvironmentDefaults defaults =
        new EnvironmentDefaults(Map.of("RINGSIDE_GROUP_LENGTH", " 12", "RINGSIDE_JSON", "1"));
    assertThat(defaults.defaultValue(OptionSpec.builder("--group-length").type(int.class).build()))
        .isEqualTo("12");
    assertThat(defaults.defaultValue(OptionSpec.builder("--json").build())).isEqualTo("true");
    assertThat(defaults.defaultValue(OptionSpec.builder("--port").type(int.class).build()))
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--plate-interval=2", "--every-picture"})
  void aRecordingIsServedOnThroughItsLoops(String option) throws IOException {
    ringside("encode", rig, "-o", folder, "--group-length", 4, option).succeeded();

    try (RunningServer server = new RunningServer(folder, "--loop")) {
      Eventually.holds("two loops have played", () -> state(server).path("frame").asLong() > 25);
      // The probe fails if an anchor that a recipe names has not arrived.
      assertThat(probe(server, "cam0,cam1").get("frames").asLong()).isPositive();
      assertThat(state(server).at("/catalog/renditions/0/name").asText()).isEqualTo("multiview");
    }
  }

  @Test
  void aLiveRigIsRenumberedUnderItsViewersAndHoldsItsPort() throws IOException {
    try (RunningServer server = new RunningServer(rig, "--group-length", 2, "--follow-viewers")) {
      Eventually.holds(
          "the root follows the viewer",
          () ->
              probe(server, "cam0").get("frames").asLong() > 0
                  && state(server).at("/catalog/epoch").asInt() > 0);
      assertThat(state(server).at("/catalog/views/0/node").asInt(-1)).isZero();
      assertThat(get(server, "/metrics"))
          .contains(
              "ringside_stage_seconds_count{stage=\"encode\"",
              "ringside_ingest_frames_total{camera=\"cam4\"");

      CommandResult second =
          ringside("serve", rig, "--port", server.hostAndPort().replaceAll(".*:", ""));
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("in use");
    }
  }

  @Test
  void twoStreamsOfOneNameAreRefused() {
    assertThat(ringside("serve", rig, rig, "--port", 0).err()).contains("two streams are named");
  }

  private static JsonNode probe(RunningServer server, String views) {
    return parse(
        ringside("probe", server.socketUrl(), "--views", views, "--seconds", 1, "--json")
            .succeeded()
            .out());
  }

  private static JsonNode state(RunningServer server) {
    return parse(get(server, "/api/streams/" + server.socketUrl().replaceAll(".*/", "")));
  }

  private static String get(RunningServer server, String path) {
    try (var body =
        URI.create("http://" + server.hostAndPort() + path)
            .toURL()
            .openConnection(Proxy.NO_PROXY)
            .getInputStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new AssertionError(json, e);
    }
  }
}
