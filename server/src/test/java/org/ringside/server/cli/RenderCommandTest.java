package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Psnr;
import org.ringside.server.common.Progress;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.CameraFiles;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.CommandResult;

class RenderCommandTest {
  private static final Simulator STAGE = Simulator.of("stage", new Size(320, 180), 4);
  private static final int LAST_FRAME = 3;

  @TempDir static Path folder;
  private static Path rig;
  private static Path recording;
  private static Path cameraFile;
  private static Camera midway;

  @BeforeAll
  static void filmTheStage() {
    rig = STAGE.writeRig(folder.resolve("rig"), LAST_FRAME + 1, true, Progress.SILENT);
    recording = folder.resolve("recording");
    ringside("encode", rig, "-o", recording, "--qp", 20).succeeded();
    Camera left = STAGE.rig().cameras().get(1).calibration();
    Vec3 position = left.position().plus(STAGE.rig().cameras().get(2).calibration().position());
    midway = new Camera(left.size(), left.intrinsics(), left.worldToCamera(), position.times(0.5));
    cameraFile = folder.resolve("midway.yaml");
    CameraFiles.write(midway, cameraFile);
  }

  @Test
  void aRigIsDrawnFromBetweenItsCamerasAtTheFrameAskedFor() {
    assertThat(psnrOfLastFrame(rig)).isGreaterThan(30);
  }

  @Test
  void aRecordingIsDrawnFromBetweenItsViewsAtTheFrameAskedFor() {
    assertThat(psnrOfLastFrame(recording)).isGreaterThan(28);
  }

  @Test
  void aFramePastTheEndIsRefusedAndNothingIsWritten() {
    Path output = folder.resolve("late.png");
    for (Path input : new Path[] {rig, recording}) {
      assertRefused(render(input, cameraFile, 99, output), "99");
      assertRefused(render(input, cameraFile, -1, output), "-1");
    }
    assertThat(output).doesNotExist();
  }

  @Test
  void aFrameOfTheRigsOwnFootageIsNotOverwritten() throws IOException {
    Path depthFrame = rig.resolveSibling("cam0-depth/0002.png");
    byte[] before = Files.readAllBytes(depthFrame);

    assertRefused(render(rig, cameraFile, 0, depthFrame), "is part of the input");
    assertThat(depthFrame).hasBinaryContent(before);
  }

  @Test
  void aPictureTooLargeForMemoryIsRefused() {
    Path huge = folder.resolve("huge.yaml");
    CameraFiles.write(midway.scaledTo(new Size(16_000, 9_000)), huge);

    assertRefused(render(rig, huge, 0, folder.resolve("huge.png")), "16000x9000");
  }

  @Test
  void anOutputThatIsNoPngIsRefused() {
    assertRefused(render(rig, cameraFile, 0, folder.resolve("view.jpg")), ".png");
  }

  private static double psnrOfLastFrame(Path input) {
    Path output = folder.resolve("drawn.png");
    render(input, cameraFile, LAST_FRAME, output).succeeded();
    return Psnr.ofLuma(PictureFiles.read(output), STAGE.truth(midway, LAST_FRAME).colour(), 8);
  }

  private static CommandResult render(Path input, Path camera, int frame, Path output) {
    return ringside("render", input, "--camera", camera, "--frame", frame, "-o", output);
  }

  private static void assertRefused(CommandResult result, String cause) {
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }
}
