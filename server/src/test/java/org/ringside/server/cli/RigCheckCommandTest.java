package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.SharedData;

class RigCheckCommandTest {
  @TempDir Path folder;

  private static JsonNode check(Path rig) throws IOException {
    return new ObjectMapper().readTree(ringside("rig", "check", rig, "--json").succeeded().out());
  }

  private static JsonNode checkShared(String rig) throws IOException {
    return check(SharedData.path("data/rigs/" + rig + "/rig.yaml"));
  }

  private Path simulatedFromRightToLeft() {
    Rig rig = Simulator.of("stage", new Size(640, 360), 8).rig();
    List<RigCamera> cameras = new ArrayList<>(rig.cameras());
    Collections.reverse(cameras);
    RigFile.write(rig.withCameras(cameras), folder.resolve("rig.yaml"));
    return folder.resolve("rig.yaml");
  }

  /** Each level of the tree has a colour, and eight views have four levels. */
  private static void assertShowsTheTree(Path png) throws IOException {
    BufferedImage plot = ImageIO.read(png.toFile());
    int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight(), null, 0, plot.getWidth());
    for (int colour : new int[] {0xffffc857, 0xff4cc9f0, 0xff7ae582, 0xfff78fb3}) {
      assertThat(IntStream.of(pixels).filter(pixel -> pixel == colour).count()).isGreaterThan(500);
    }
  }

  @Test
  void camerasAreListedInFileOrderWithTheirNodesAndReferencesByName() throws IOException {
    Path rig = simulatedFromRightToLeft();
    JsonNode cameras = check(rig).get("cameras");

    assertThat(cameras.findValuesAsText("node"))
        .containsExactly("6", "2", "4", "0", "1", "5", "3", "7");
    assertThat(cameras.at("/7/name").asText()).isEqualTo("cam0");
    assertThat(cameras.at("/7/references")).hasToString("[\"cam4\",\"cam3\",\"cam1\"]");
    assertThat(cameras.at("/7/position/0").asDouble())
        .isEqualTo(RigFile.read(rig).cameras().get(7).calibration().position().x());
  }

  @Test
  void theFitIsExplainedAndPlotted() throws IOException {
    Path png = folder.resolve("plots/top.png");
    String out =
        ringside("rig", "check", simulatedFromRightToLeft(), "--plot", png).succeeded().out();

    assertThat(out).contains("8 cameras, circular layout").containsPattern("cam4 .* 0  \\(root\\)");
    assertShowsTheTree(png);
  }

  @Test
  void thePlotNeedsNoFonts() throws IOException, InterruptedException {
    Path png = folder.resolve("top.png");
    ProcessBuilder java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-Duser.home=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                "--add-modules=jdk.incubator.vector",
                Main.class.getName(),
                "rig",
                "check",
                simulatedFromRightToLeft().toString(),
                "--plot=" + png)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    java.environment().put("FONTCONFIG_FILE", noFonts.toString());

    assertThat(java.start().waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
    assertShowsTheTree(png);
  }

  @Test
  void aPlotNeverReplacesTheRigFile() {
    Path rig = simulatedFromRightToLeft();
    CommandResult result = ringside("rig", "check", rig, "--plot", rig);
    assertThat(result.status()).isEqualTo(2);
    assertThat(RigFile.read(rig).cameras()).hasSize(8);
  }

  @Test
  void theTempleRingFitsItsKnownCircle() throws IOException {
    JsonNode ring = checkShared("temple-ring");
    assertThat(ring.get("layout").asText()).isEqualTo("circular");
    assertThat(ring.get("radius").asDouble()).isCloseTo(0.5626, within(5e-5));
    assertThat(ring.at("/centre/0").asDouble()).isCloseTo(0.0218, within(5e-5));
    assertThat(ring.at("/centre/1").asDouble()).isCloseTo(0.102, within(5e-4));
    assertThat(ring.at("/centre/2").asDouble()).isCloseTo(-0.0524, within(5e-5));
    assertThat(ring.at("/warnings/0").asText()).contains("v1 and v30 stand in the same place");
  }

  @Test
  void theSidewaysTempleIsCircularAndUpright() throws IOException {
    JsonNode temple = checkShared("temple");
    assertThat(temple.get("layout").asText()).isEqualTo("circular");
    assertThat(temple.get("size")).hasToString("[480,640]");
  }

  @Test
  void aWideRigIsArbitraryAndHasNoCircle() throws IOException {
    JsonNode wide = checkShared("pose2sim");
    assertThat(wide.get("layout").asText()).isEqualTo("arbitrary");
    assertThat(wide.get("radius").isNull() && wide.get("centre").isNull()).isTrue();
    assertThat(wide.get("explanation").toString()).contains("Not circular", "Too far apart");
  }
}
