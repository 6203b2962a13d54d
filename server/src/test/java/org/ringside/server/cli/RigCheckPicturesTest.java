package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Progress;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.CommandResult;

class RigCheckPicturesTest {
  @TempDir static Path folder;
  private static String healthy;

  @BeforeAll
  static void simulate() throws IOException {
    healthy =
        Files.readString(
            Simulator.of("stage", new Size(320, 180), 4)
                .writeRig(folder, 1, true, Progress.SILENT));
  }

  private static CommandResult check(String rig, String option) throws IOException {
    return ringside("rig", "check", Files.writeString(folder.resolve("edited.yaml"), rig), option)
        .succeeded();
  }

  @Test
  void swappedSourcesAndAWrongDepthScaleAreBothNamed() throws IOException {
    String swapped =
        healthy
            .replace("source: cam1", "source: camX")
            .replace("source: cam2", "source: cam1")
            .replace("source: camX", "source: cam2");
    CommandResult result = check(swapped.replace("scale: 0.001", "scale: 1"), "--json");
    JsonNode json = new ObjectMapper().readTree(result.out());

    assertThat(json.get("findings").findValuesAsText("cause"))
        .containsExactly("swapped_cameras", "depth_unit");
    assertThat(json.at("/findings/0/cameras")).hasToString("[\"cam1\",\"cam2\"]");
    assertThat(json.at("/cameras/1/agreement/verdict").asText()).isEqualTo("disagrees");
    assertThat(result.err()).contains("cam1, cam2: these cameras are swapped", "by 1000");
  }

  @Test
  void missingAndLiveSourcesAreLeftOutAndTheRestCompared() throws IOException {
    CommandResult result =
        check(
            healthy
                .replace("cam0.y4m", "gone.y4m")
                .replace("cam3.y4m", "rtsp://127.0.0.1:9/never-opened"),
            "--frame=0");

    assertThat(result.out())
        .containsPattern("cam1 +\\d+% .* agrees")
        .contains("gone.y4m", "--live");
    assertThat(result.err()).isEmpty();
  }
}
