package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Progress;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;

class EvaluateCommandTest {
  private static final Size SIZE = new Size(192, 108);
  private static final int FRAMES = 33;
  private static final String MARKUP = "<img src=x> & \"100%\"";

  @TempDir static Path folder;
  private static Path rigFile;
  private static JsonNode result;

  @BeforeAll
  static void evaluateASimulatedRig() throws IOException {
    rigFile = Simulator.of("stage", SIZE, 3).writeRig(folder, FRAMES, true, Progress.SILENT);
    result = json("evaluate", rigFile, "--json");
  }

  @Test
  void everyCameraIsScoredAndTheMeanIsThatOfThoseBetweenOthers() {
    JsonNode scores = result.get("leave_one_out");
    assertThat(scores.get("cameras").findValuesAsText("name"))
        .containsExactly("cam0", "cam1", "cam2");
    assertThat(scores.get("psnr")).isEqualTo(scores.at("/cameras/1/psnr"));
    assertThat(scores.get("ssim").asDouble()).isBetween(0.7, 1.0);
  }

  @Test
  void ringsidesBytesAreThoseThatEncodeWrites() throws IOException {
    JsonNode encoded =
        json("encode", rigFile, "-o", folder.resolve("recording"), "--qp", 30, "--json");
    JsonNode point = result.at("/rate_distortion/ringside/1");
    assertThat(point.get("colour_bytes").asLong() + point.get("depth_bytes").asLong())
        .isEqualTo(
            encoded.get("tracks").findValues("bytes").stream().mapToLong(JsonNode::asLong).sum());
  }

  @Test
  void simulcastIsWhatTheFfmpegCommandMakesOfTheRectifiedViews() throws IOException {
    Path views = folder.resolve("views");
    CommandResult.ringside("rectify", rigFile, "-o", views).succeeded();
    long bytes = 0;
    DoubleSummaryStatistics squaredErrors = new DoubleSummaryStatistics();
    for (String view : List.of("cam0", "cam1", "cam2")) {
      FfmpegCommand.run(
          views,
          "-i %s.y4m -c:v libx264 -preset veryfast -tune psnr -bf 0 -g 30 -qp 30 peer.h264"
              .formatted(view));
      bytes += Files.size(views.resolve("peer.h264"));
      byte[] printed =
          FfmpegCommand.run(
              views,
              "-r 30 -i peer.h264 -i %s.y4m -lavfi psnr=stats_file=- -f null -".formatted(view));
      Pattern.compile("mse_y:(\\S+)")
          .matcher(new String(printed, StandardCharsets.UTF_8))
          .results()
          .forEach(match -> squaredErrors.accept(Double.parseDouble(match.group(1))));
    }
    JsonNode point = result.at("/rate_distortion/simulcast/1");
    assertThat(point.get("colour_bytes").asDouble() / bytes).isCloseTo(1, within(0.02));
    assertThat(point.get("psnr").asDouble())
        .isCloseTo(10 * Math.log10(255 * 255 / squaredErrors.getAverage()), within(0.05));
  }

  @Test
  void theReportStandsAloneAndKeepsNamesAsText() throws IOException {
    Rig rig = RigFile.read(rigFile);
    RigCamera middle = rig.cameras().get(1);
    List<RigCamera> cameras = new ArrayList<>(rig.cameras());
    cameras.set(1, new RigCamera(MARKUP, middle.calibration(), middle.source(), middle.depth()));
    Path named = folder.resolve("named.yaml");
    RigFile.write(new Rig(MARKUP, null, rig.depthRange(), null, null, null, cameras), named);
    Path report = folder.resolve("reports/named.html");

    String text =
        CommandResult.ringside("evaluate", named, "--frames", 2, "--report", report)
            .succeeded()
            .out();

    assertThat(text).contains(MARKUP, "2 frames coded", "The picture between cameras:", "bytes");
    assertThat(Files.readString(report))
        .contains(
            "<h1>&lt;img src=x&gt; &amp; &quot;100%&quot;</h1>", "<polyline", "data:image/png")
        .doesNotContain("<img", "<script", "://")
        .doesNotContainPattern("\\b(NaN|Infinity)[\",]");
  }

  @Test
  void aLoneCameraWithABlankPictureGetsWordsAndNoFalseFigures() throws IOException {
    Picture grey = new Picture(SIZE);
    Arrays.fill(grey.luma(), (byte) 128);
    try (Y4mWriter video = new Y4mWriter(folder.resolve("grey.y4m"), SIZE, 30)) {
      video.write(grey);
    }
    Rig rig = RigFile.read(rigFile);
    RigCamera camera =
        new RigCamera("only", rig.cameras().get(0).calibration(), new Source("grey.y4m", ""), null);
    Path lone = folder.resolve("lone.yaml");
    RigFile.write(rig.withCameras(List.of(camera)), lone);

    JsonNode blank = json("evaluate", lone, "--json", "--report", folder.resolve("lone.html"));

    assertThat(blank.findValuesAsText("headline"))
        .containsExactly("Not measured", "Not comparable");
    assertThat(blank.at("/rate_distortion/bd_rate_percent").isNull()).isTrue();
    assertThat(Files.readString(folder.resolve("lone.html")))
        .doesNotContainPattern("\\b(NaN|Infinity)[\",]");
  }

  @ParameterizedTest
  @CsvSource({
    "--frames=0, at least 1",
    "--frame=33, its last is frame 32",
    "--frame=-1, count from 0"
  })
  void aBadOptionIsNamedAndLeavesNoReport(String option, String advice, @TempDir Path empty) {
    CommandResult refused =
        CommandResult.ringside("evaluate", rigFile, option, "--report", empty.resolve("r.html"));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(advice);
    assertThat(empty).isEmptyDirectory();
  }

  @Test
  void theReportNeverReplacesTheRigFile() {
    assertThat(CommandResult.ringside("evaluate", rigFile, "--report", rigFile).err())
        .contains(".html");
    assertThat(RigFile.read(rigFile).cameras()).hasSize(3);
  }

  private static JsonNode json(Object... arguments) throws IOException {
    return new ObjectMapper().readTree(CommandResult.ringside(arguments).succeeded().out());
  }
}
