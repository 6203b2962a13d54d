package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.CommandResult;

@Tag("slow")
class DisplayCommandsTest {
  private static final Size SIZE = new Size(192, 108);
  private static final Simulator STAGE = Simulator.of("stage", SIZE, 3);
  private static final Camera MIDDLE = STAGE.rig().cameras().get(1).calibration();
  private static final double FOCUS = 4.5;

  @TempDir static Path folder;
  private static Path rig;
  private static Path profile;
  private static Path camera;

  @BeforeAll
  static void simulate() throws IOException {
    rig = STAGE.writeRig(folder.resolve("stage"), 3, true, Progress.SILENT);
    profile = Files.writeString(folder.resolve("four.yaml"), "views: 4\nsize: [192, 108]\ncone: 8");
    Intrinsics lens = MIDDLE.intrinsics();
    camera =
        Files.writeString(
            folder.resolve("camera.yaml"),
            "{size: [192, 108], focal: [%s, %s], principal: [%s, %s], rotation: [%s, %s, %s], position: %s}"
                .formatted(
                    lens.fx(),
                    lens.fy(),
                    lens.ox(),
                    lens.oy(),
                    listOf(MIDDLE.right()),
                    listOf(MIDDLE.down()),
                    listOf(MIDDLE.forward()),
                    listOf(MIDDLE.position())));
  }

  private static List<Double> listOf(Vec3 vector) {
    return List.of(vector.x(), vector.y(), vector.z());
  }

  /** What the simulator shows an eye beside the middle camera, with the focal plane at rest. */
  private static Picture truthFrom(double toRight) {
    Intrinsics lens = MIDDLE.intrinsics();
    Intrinsics sheared =
        new Intrinsics(lens.fx(), lens.fy(), lens.ox() + lens.fx() * toRight / FOCUS, lens.oy());
    return STAGE
        .truth(
            new Camera(
                SIZE,
                sheared,
                MIDDLE.worldToCamera(),
                MIDDLE.position().plus(MIDDLE.right().times(toRight))),
            0)
        .colour();
  }

  private static Picture cellOf(Picture whole, int column, int row) {
    Picture cell = new Picture(SIZE);
    for (int y = 0; y < SIZE.height(); y++) {
      int start = (row * SIZE.height() + y) * whole.size().width() + column * SIZE.width();
      System.arraycopy(whole.luma(), start, cell.luma(), y * SIZE.width(), SIZE.width());
    }
    return cell;
  }

  private static void assertEachIsItsOwnTruth(List<Picture> pictures, List<Picture> truths) {
    for (int view = 0; view < pictures.size(); view++) {
      Picture picture = pictures.get(view);
      List<Double> scores = truths.stream().map(truth -> Psnr.ofLuma(picture, truth, 4)).toList();
      assertThat(scores.get(view))
          .as("view %d among %s", view, scores)
          .isEqualTo(Collections.max(scores))
          .isGreaterThan(26);
    }
  }

  @Test
  void encodeCodesADisplaysViewsAndDecodeGivesThemBackWithTheirCameras() throws IOException {
    Path sharp = folder.resolve("sharp");
    JsonNode unfiltered =
        report(
            ringside("encode", rig, "-o", sharp, "--display", profile, "--no-prefilter", "--json"));
    JsonNode filtered =
        report(
            ringside("encode", rig, "-o", folder.resolve("soft"), "--display", profile, "--json"));
    assertThat(filtered.findValuesAsText("view")).containsOnly("view0", "view1", "view2", "view3");
    assertThat(filtered.get("bytes").asLong()).isLessThan(unfiltered.get("bytes").asLong());

    Path views = folder.resolve("views");
    ringside("decode", sharp, "-o", views).succeeded();
    Rig decoded = RigFile.read(views.resolve("rig.yaml"));
    assertEachIsItsOwnTruth(
        decoded.cameras().stream()
            .map(view -> PictureFiles.read(views.resolve(view.name() + ".y4m")))
            .toList(),
        decoded.cameras().stream()
            .map(view -> STAGE.truth(view.calibration(), 0).colour())
            .toList());
  }

  private static JsonNode report(CommandResult result) throws IOException {
    return new ObjectMapper().readTree(result.succeeded().out());
  }

  @Test
  void aQuiltIsCodedAsOneTiledTrack() throws IOException {
    Path tiled =
        Files.writeString(folder.resolve("tiled.yaml"), "quilt: [3, 2]\nsize: [48, 64]\ncone: 8");
    Path recording = folder.resolve("tiled");
    JsonNode report =
        report(ringside("encode", rig, "-o", recording, "--display", tiled, "--json"));
    assertThat(report.findValuesAsText("view")).containsOnly("quilt");
    ringside("decode", recording, "-o", folder.resolve("quilt")).succeeded();
    assertThat(PictureFiles.read(folder.resolve("quilt/quilt.y4m")).size())
        .isEqualTo(new Size(144, 128));
  }

  @Test
  void renderWritesAQuiltFromTheBottomLeftUnderLookingGlassesName() {
    CommandResult result =
        ringside(
            "render",
            rig,
            "--camera",
            camera,
            "-o",
            folder.resolve("still.png"),
            "--display",
            profile,
            "--focus",
            FOCUS,
            "--no-prefilter");
    assertThat(result.succeeded().out()).contains("still_qs2x2a1.7778.png");
    Picture quilt = PictureFiles.read(folder.resolve("still_qs2x2a1.7778.png"));
    double step = 2 * FOCUS * Math.tan(Math.toRadians(4)) / 3;
    assertEachIsItsOwnTruth(
        List.of(cellOf(quilt, 0, 1), cellOf(quilt, 1, 1), cellOf(quilt, 0, 0), cellOf(quilt, 1, 0)),
        DoubleStream.of(-1.5, -0.5, 0.5, 1.5).mapToObj(steps -> truthFrom(steps * step)).toList());
  }

  @Test
  void exportWritesAStereoClipWithTheLeftEyeFirstAndAQuiltClip() {
    Path clip = folder.resolve("stereo.mp4");
    ringside("export", rig, "--camera", camera, "-o", clip, "--stereo", "--focus", FOCUS)
        .succeeded();
    Picture pair = PictureFiles.read(clip);
    assertEachIsItsOwnTruth(
        List.of(cellOf(pair, 0, 0), cellOf(pair, 1, 0)),
        List.of(truthFrom(-FOCUS / 60), truthFrom(FOCUS / 60)));

    ringside("export", rig, "-o", folder.resolve("clip.mp4"), "--display", profile, "--to", "0.03")
        .succeeded();
    assertThat(PictureFiles.read(folder.resolve("clip_qs2x2a1.7778.mp4")).size())
        .isEqualTo(new Size(384, 216));
  }

  @ParameterizedTest
  @CsvSource({
    "encode, --no-prefilter, Add --display",
    "encode, --display eight, The built-in ones are eight-view",
    "encode, --display eight-view --focus NaN, --focus is a depth above 0",
    "export, --display eight-view --stereo, Keep one",
    "export, --stereo --depth-strength 9, from 0.05 to 4",
    "export, --stereo-layout sbs, side-by-side"
  })
  void wrongOptionsAreRefusedAndNothingIsWritten(String command, String options, String advice) {
    Path output = folder.resolve("refused.mp4");
    CommandResult result =
        ringside(
            Stream.concat(Stream.of(command, rig, "-o", output), Stream.of(options.split(" ")))
                .toArray());
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(advice);
    assertThat(output).doesNotExist();
  }
}
