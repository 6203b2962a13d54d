package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.BoardFilm;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;

class RigCalibrateCommandTest {
  @TempDir Path folder;

  private void assertRefused(String words, Object... arguments) {
    CommandResult result =
        ringside(Stream.concat(Stream.of("rig", "calibrate"), Stream.of(arguments)).toArray());
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).contains(words);
  }

  @Test
  void compressedVideosThatStartAtDifferentTimesGiveARigThatPlays() throws IOException {
    BoardFilm film = new BoardFilm(3, 12, new Size(480, 270), 8, 2);
    film.write(folder, 15);
    Path file = folder.resolve("out/rig.yaml");

    JsonNode report =
        new ObjectMapper()
            .readTree(
                ringside("rig", "calibrate", folder, "--paper", "a0", "-o", file, "--json")
                    .succeeded()
                    .out());

    assertThat(report.findValues("error_px")).hasSize(3).allMatch(error -> error.asDouble() < 0.3);
    Rig rig = RigFile.read(file);
    BoardFilm.Errors errors = film.errorsOf(rig);
    assertThat(errors.degrees()).isLessThan(0.2);
    assertThat(errors.shareOfRadius()).isLessThan(0.005);
    assertThat(errors.offsetMs()).isLessThan(3);
    assertThat(rig.cameras().get(1).calibration().intrinsics().ox())
        .isCloseTo(film.cameras().get(1).intrinsics().ox(), within(0.4));
    assertThat(ringside("rig", "check", file).succeeded().out())
        .contains("neighbours")
        .doesNotContain("Left out");
  }

  @Test
  @Tag("slow")
  void videosWhoseStampsAreTrueNeedNoOffsets() throws IOException {
    new BoardFilm(2, 12, new Size(480, 270), 8, 2).write(folder, 15);
    ringside("rig", "calibrate", folder, "--paper", "a0", "-o", folder.resolve("plain.yaml"))
        .succeeded();
    Path stamped = Files.createDirectory(folder.resolve("stamped"));
    List<RigCamera> cameras = RigFile.read(folder.resolve("plain.yaml")).cameras();
    assertThat(Math.abs(cameras.get(1).source().offsetMs())).isGreaterThan(50);
    for (RigCamera camera : cameras) {
      FfmpegCommand.run(
          folder,
          "-i %s -c copy -output_ts_offset %s stamped/%s.ts"
              .formatted(
                  camera.source().location(),
                  10 + camera.source().offsetMs() / 1000,
                  camera.name()));
    }

    ringside("rig", "calibrate", stamped, "--paper", "a0", "-o", folder.resolve("rig.yaml"))
        .succeeded();

    assertThat(RigFile.read(folder.resolve("rig.yaml")).cameras())
        .allMatch(camera -> camera.source().offsetMs() == 0);
  }

  @Test
  void theBoardIsPrintedAtTheSizeThatItStates() throws IOException {
    Path pdf = folder.resolve("board.pdf");
    assertThat(ringside("rig", "calibrate", "--print", pdf, "--paper", "A3").succeeded().out())
        .contains("9x6 squares of 47 mm on A3");

    // A3 is 1190.55 by 841.89 points, and the page is drawn in millimetres.
    assertThat(Files.readString(pdf))
        .contains("/MediaBox [0 0 1190.551 841.8898]", "2.834646 0 0 2.834646 0 0 cm", " 47 47 re");
    assertRefused("--overwrite", "--print", pdf);
  }

  @Test
  void mistakesAreExplainedAndWriteNothing() throws IOException {
    Path rig = folder.resolve("rig.yaml");
    Path notes = Files.writeString(folder.resolve("notes.mp4"), "not a video");
    FfmpegCommand.run(folder, "-f lavfi -i testsrc=size=160x120:duration=0.5 empty.mp4");

    assertRefused("--print board.pdf");
    assertRefused("same upside down", notes, "-o", rig, "--squares", "8x8");
    assertRefused("millimetres", notes, "-o", rig, "--square-mm", "0.05");
    assertRefused(
        "do not fit on A4", "--print", folder.resolve("b.pdf"), "--paper=A4", "--square-mm=50");
    assertRefused("cannot read " + notes, notes, "-o", rig);
    assertRefused("named twice", notes, notes, "-o", rig);
    assertRefused("part of the input", notes, "-o", notes, "--overwrite");
    assertRefused("none of its pictures", folder.resolve("empty.mp4"), "-o", rig);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("notes.mp4", "empty.mp4");
  }
}
