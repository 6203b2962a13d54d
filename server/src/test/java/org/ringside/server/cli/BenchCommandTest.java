package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.server.testing.CommandResult;

/** No test here depends on how fast the machine is. */
@Timeout(600)
class BenchCommandTest {
  @TempDir Path folder;

  private Path tinyRig() {
    ringside("simulate", "-o", folder, "--size", "64x36", "--cameras", 2, "--frames", 3)
        .succeeded();
    return folder.resolve("rig.yaml");
  }

  private static List<Path> temporaryFolders() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files.filter(file -> file.toString().contains("ringside-bench")).toList();
    }
  }

  @Test
  void aRigIsTriedOnItsOwnFilesHoweverShortTheyAre() throws IOException {
    JsonNode report =
        new ObjectMapper().readTree(ringside("bench", tinyRig(), "--json").succeeded().out());
    assertThat(report.get("footage").asText()).isEqualTo("own");
    assertThat(report.get("size")).hasToString("[64,36]");
    assertThat(report.get("fps").asDouble()).isEqualTo(30);
    assertThat(report.get("cameras").asInt()).isEqualTo(2);
    assertThat(report.get("load").asDouble()).isPositive();
    assertThat(report.has("advice")).isNotEqualTo(report.get("carried").asBoolean());

    Files.delete(folder.resolve("cam1.y4m"));
    CommandResult refused = ringside("bench", folder.resolve("rig.yaml"));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("cam1.y4m");
  }

  @Test
  @Tag("slow")
  void camerasWithoutFilesAreStoodInFor() throws IOException {
    Path rig = tinyRig();
    Files.writeString(rig, Files.readString(rig).replaceAll("\\n *source: \"?cam\\d.y4m\"?", ""));
    List<Path> before = temporaryFolders();
    assertThat(ringside("bench", rig).succeeded().out())
        .contains("2 views of 64x36 at 30 frames/s", "simulated H.264 cameras", "machine's time");
    assertThat(temporaryFolders()).isEqualTo(before);
  }

  @Test
  @Tag("slow")
  void aSurveyCoversTheCommonSizesAndRatesAndLeavesNothingBehind() throws IOException {
    List<Path> before = temporaryFolders();
    JsonNode report = new ObjectMapper().readTree(ringside("bench", "--json").succeeded().out());
    assertThat(report.get("cores").asInt()).isEqualTo(Runtime.getRuntime().availableProcessors());
    assertThat(report.get("rigs")).hasSize(20);
    assertThat(report.at("/rigs/0/cameras_depth_given").asInt())
        .isGreaterThan(report.at("/rigs/19/cameras_depth_given").asInt());
    assertThat(temporaryFolders()).isEqualTo(before);
  }
}
