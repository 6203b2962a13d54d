package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.CommandResult;
import org.ringside.server.testing.FfmpegCommand;

/** FFmpeg reshapes a picture with one white spot, which must lie where the imported camera says. */
class ReshapedFootageTest {
  private static final String SPOT =
      "-f lavfi -i color=gray:s=160x120,format=yuv444p,drawbox=116:26:8:8:white:fill -frames:v 1 ";

  /** With a focal length of 100 and the principal point in the middle, this is seen at the spot. */
  private static final Vec3 SEEN = new Vec3(0.4, -0.3, 1);

  @TempDir Path folder;

  private CommandResult init(String filter, Object... options) {
    FfmpegCommand.run(folder, SPOT + "-vf " + filter + " a.png");
    Path calibration =
        Imports.write(
            folder.resolve("calibration.toml"),
            """
        [a]
        size = [160, 120]
        matrix = [[100, 0, 79.5], [0, 100, 59.5], [0, 0, 1]]
        distortions = [0, 0, 0, 0]
        rotation = [0, 0, 0]
        translation = [0, 0, 0]
        """);
    return Imports.init(calibration, folder.resolve("rig.yaml"), options).succeeded();
  }

  private double missPx() {
    Rig rig = RigFile.read(folder.resolve("rig.yaml"));
    Camera camera = rig.cameras().get(0).calibration();
    byte[] luma = RigSources.instantAt(rig, List.of(camera.size()), 0).colours().get(0).luma();
    int width = camera.size().width();
    int[] spot = IntStream.range(0, luma.length).filter(i -> (luma[i] & 255) > 180).toArray();
    Vec3 pixel = camera.project(SEEN);
    return Math.hypot(
        IntStream.of(spot).map(i -> i % width).average().orElseThrow() - pixel.x(),
        IntStream.of(spot).map(i -> i / width).average().orElseThrow() - pixel.y());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pad=160:134:0:7", "scale=240:180,pad=320:180:40:0"})
  void blackBarsAreLeftOut(String filter) {
    assertThat(init(filter).err()).contains("black bars", "a.png");
    assertThat(missPx()).isLessThan(0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      crop=160:90,scale=320:180 | cropped
      crop=152:120              | cropped
      scale=240:90              | stretched
      """)
  void otherFootageIsRefusedUntilTheUserSaysWhatWasDone(String filter, String how) {
    assertThat(init(filter).err()).contains("will not play", "--reshaped " + how);
    assertThatThrownBy(this::missPx).hasMessageContainingAll("another shape", "--reshaped");

    assertThat(init(filter, "--reshaped", how).err()).isEmpty();
    assertThat(missPx()).isLessThan(0.3);
  }

  @Test
  void aDarkSceneIsNotTakenForBars() {
    assertThat(init("lutyuv=y=16,crop=160:90").err()).contains("will not play");
  }

  @Test
  void ingestNamesTheTileThatLeavesBarsOut() {
    init("null");
    FfmpegCommand.run(folder, SPOT + "-vf pad=200:120:20:0 a.png");
    assertThatThrownBy(this::missPx).hasMessageContaining("tile: [20, 0, 160, 120]");
  }
}
