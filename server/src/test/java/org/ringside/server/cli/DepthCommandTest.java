package org.ringside.server.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.server.common.Progress;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.CommandResult;

class DepthCommandTest {
  private static final Size SIZE = new Size(320, 180);
  private static final Simulator STAGE = Simulator.of("stage", SIZE, 3);

  @TempDir static Path folder;

  @BeforeAll
  static void writeRig() {
    STAGE.writeRig(folder, 2, true, Progress.SILENT);
  }

  private static CommandResult depth(String view, String output) {
    return ringside(
        "depth",
        folder.resolve("rig.yaml"),
        "--view",
        view,
        "--frame",
        1,
        "-o",
        folder.resolve(output));
  }

  @Test
  void depthIsEstimatedInTheRigsUnitEvenWhereItIsGiven() throws IOException {
    depth("cam1", "depth.pfm").succeeded();
    byte[] file = Files.readAllBytes(folder.resolve("depth.pfm"));
    int header = file.length - Float.BYTES * SIZE.area();
    assertThat(new String(file, 0, header, US_ASCII)).startsWith("Pf\n320 180\n");
    ByteBuffer values = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(header);
    float[] truth = Objects.requireNonNull(STAGE.shot(1, 1).depth()).inverseDepth();
    double wrong = 0;
    for (int y = SIZE.height() - 1; y >= 0; y--) {
      for (int x = 0; x < SIZE.width(); x++) {
        wrong += Math.abs(values.getFloat() * truth[y * SIZE.width() + x] - 1) <= 0.05 ? 0 : 1;
      }
    }
    assertThat(wrong / SIZE.area()).isStrictlyBetween(0.001, 0.16);
  }

  @Test
  void anUnknownCameraIsRefusedWithTheNamesOfTheRest() {
    CommandResult result = depth("cam9", "depth.png");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("\"cam9\"", "cam0, cam1, cam2");
  }

  @Test
  void anUnknownFormatAndTheRigsOwnFootageAreRefusedAsOutput() {
    assertThat(depth("cam1", "depth.jpg").err()).contains(".pfm", ".png");
    assertThat(depth("cam1", "cam1-depth/0001.png").err()).contains("part of the input");
  }
}
