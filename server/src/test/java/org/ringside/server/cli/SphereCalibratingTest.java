package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Rotations;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

@Tag("slow")
class SphereCalibratingTest {
  @TempDir static Path folder;

  @BeforeAll
  static void film() {
    CommandResult.ringside(
            "simulate", "--scene=room", "--size=512x256", "--frames=1", "--no-depth", "-o", folder)
        .succeeded();
  }

  @Test
  void posesComeFromTheSceneAndOneDistance() {
    List<Camera> truth = cameras(folder.resolve("rig.yaml"));
    double measured = truth.get(1).position().distanceTo(truth.get(2).position());
    Path solved = folder.resolve("solved.yaml");
    CommandResult.ringside(
            "rig",
            "calibrate",
            video(0),
            video(1),
            video(2),
            "--distance",
            measured,
            "--between=cam2,cam1",
            "-o",
            solved)
        .succeeded();
    List<Camera> found = cameras(solved);
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      assertThat(Math.toDegrees(Rotations.radiansBetween(turn(found, a, b), turn(truth, a, b))))
          .isLessThan(0.3);
      assertThat(Math.toDegrees(baseline(found, a, b).angleToRadians(baseline(truth, a, b))))
          .isLessThan(2);
      assertThat(baseline(found, a, b).length() / baseline(truth, a, b).length())
          .isBetween(0.98, 1.02);
    }
  }

  @Test
  void whatCannotBeCalibratedIsRefusedWithItsCause() throws IOException {
    Path twin = Files.copy(video(0), folder.resolve("twin.y4m"));
    assertRefused("no parallax", video(0), twin, "--distance=1");
    assertRefused(
        "next to no features", blank("dark", 256, 128), blank("capped", 256, 128), "--distance=1");
    assertRefused("twice as wide", video(0), blank("flat", 160, 90), "--distance=1");
    assertRefused("2 to 16 cameras", video(0), "--distance=1");
    assertRefused("one measured length", folder.resolve("rig.yaml"));
    assertRefused("one measured length", video(0), video(1), "--distance=-1");
    assertRefused("two of cam0, cam1", video(0), video(1), "--distance=1", "--between=cam0,cam7");
  }

  private static void assertRefused(String cause, Object... arguments) {
    Path output = folder.resolve("refused.yaml");
    List<Object> words = new ArrayList<>(List.of("rig", "calibrate", "-o", output));
    words.addAll(List.of(arguments));
    CommandResult result = CommandResult.ringside(words.toArray());
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
    assertThat(output).doesNotExist();
  }

  private static Path blank(String name, int width, int height) throws IOException {
    Path file = folder.resolve(name + ".png");
    ImageIO.write(
        new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), "png", file.toFile());
    return file;
  }

  private static Path video(int camera) {
    return folder.resolve("cam" + camera + ".y4m");
  }

  private static List<Camera> cameras(Path rigFile) {
    return RigFile.read(rigFile).cameras().stream().map(RigCamera::calibration).toList();
  }

  private static Mat3 turn(List<Camera> cameras, int a, int b) {
    return cameras.get(a).worldToCamera().times(cameras.get(b).worldToCamera().transposed());
  }

  private static Vec3 baseline(List<Camera> cameras, int a, int b) {
    return cameras
        .get(a)
        .worldToCamera()
        .times(cameras.get(b).position().minus(cameras.get(a).position()));
  }
}
