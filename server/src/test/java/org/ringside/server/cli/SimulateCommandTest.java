package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.CameraFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.CommandResult;

class SimulateCommandTest {
  private static final Size SIZE = new Size(64, 36);
  private static final Simulator STAGE = Simulator.of("stage", SIZE, 2);

  @TempDir Path folder;

  @Test
  void theWrittenRigReadsBackAsTheSimulatorsPicturesAndDepth() {
    Path output = folder.resolve("100% new");
    CommandResult result = simulate(output, "--frames", 3).succeeded();
    Shot read = shot(Path.of(result.out().strip()), 1, 2);
    Shot expected = STAGE.shot(1, 2);
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      assertThat(read.colour().plane(plane)).isEqualTo(expected.colour().plane(plane));
    }
    assertThat(Objects.requireNonNull(read.depth()).inverseDepth())
        .containsExactly(Objects.requireNonNull(expected.depth()).inverseDepth(), within(1e-4f));
  }

  @Test
  void aCameraFileAndNoNoiseBothGiveTheTruth() {
    Camera camera = STAGE.rig().cameras().get(0).calibration();
    Path file = folder.resolve("camera.yaml");
    CameraFiles.write(camera, file);
    simulate(folder.resolve("one"), "--frames", 1, "--camera", file).succeeded();
    simulate(folder.resolve("all"), "--frames", 1, "--no-noise", "--no-depth").succeeded();
    byte[] truth = STAGE.truth(camera, 0).colour().luma();
    assertThat(shot(folder.resolve("one/rig.yaml"), 0, 0).colour().luma()).isEqualTo(truth);
    assertThat(shot(folder.resolve("all/rig.yaml"), 0, 0).colour().luma()).isEqualTo(truth);
    assertThat(shot(folder.resolve("all/rig.yaml"), 0, 0).depth()).isNull();
  }

  @Test
  void aShorterSimulationLeavesNoDepthPicturesOfALongerOne() {
    simulate(folder, "--frames", 3).succeeded();
    simulate(folder, "--frames", 1).succeeded();
    assertThat(folder.resolve("cam0-depth").toFile().list()).containsExactly("0000.png");
  }

  @Test
  void somebodysOwnRigFileIsNotOverwritten() throws IOException {
    Path own = Files.writeString(folder.resolve("rig.yaml"), "name: stage");
    CommandResult result = simulate(folder, "--frames", 1);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("is not a simulated rig");
    assertThat(own).hasContent("name: stage");
  }

  @ParameterizedTest
  @CsvSource({
    "--scene=circus, 'stage, bare, blinds, room, lounge'",
    "--size=big, 640x360",
    "--size=0x0, 640x360",
    "--size=99999x99999, 4096x2160",
    "--cameras=65, 1 to 64",
    "--frames=0, not 0",
    "--camera=absent.yaml, absent.yaml"
  })
  void aBadOptionIsNamedAndNothingIsWritten(String option, String advice) {
    CommandResult result = CommandResult.ringside("simulate", "-o", folder, option);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(advice);
    assertThat(folder).isEmptyDirectory();
  }

  private static CommandResult simulate(Path output, Object... options) {
    Stream<Object> usual = Stream.of("simulate", "-o", output, "--size", SIZE, "--cameras", 2);
    return CommandResult.ringside(Stream.concat(usual, Arrays.stream(options)).toArray());
  }

  private static Shot shot(Path rigFile, int camera, int frame) {
    Rig rig = RigFile.read(rigFile);
    return RigSources.instantAt(rig, Collections.nCopies(rig.cameras().size(), SIZE), frame)
        .shots()
        .get(camera);
  }
}
