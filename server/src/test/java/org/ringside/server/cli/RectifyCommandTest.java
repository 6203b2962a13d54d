package org.ringside.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.testing.CommandResult.ringside;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.CommandResult;

class RectifyCommandTest {
  private static final Simulator STAGE = Simulator.of("stage", new Size(640, 360), 8);
  private static final int BORDER_PX = 32;

  @TempDir static Path footage;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    STAGE.writeRig(footage, 1, /* withDepth= */ true, Progress.SILENT);
  }

  private static RigInstant firstInstant(Rig rig) {
    return RigSources.instantAt(
        rig, rig.cameras().stream().map(camera -> camera.calibration().size()).toList(), 0);
  }

  private Rig rectify(Path rigFile, String output) {
    ringside("rectify", rigFile, "-o", folder.resolve(output)).succeeded();
    return RigFile.read(folder.resolve(output).resolve("rig.yaml"));
  }

  private Path stageWith(List<RigCamera> cameras) {
    Path file = folder.resolve("changed.yaml");
    RigFile.write(RigFile.read(footage.resolve("rig.yaml")).withCameras(cameras), file);
    return file;
  }

  private static List<RigCamera> cameras() {
    return RigFile.read(footage.resolve("rig.yaml")).cameras();
  }

  private static void assertNearTruth(Rig views, double minDecibels, double minRightDepth) {
    try (RigInstant instant = firstInstant(views)) {
      for (int view : List.of(0, 3, 6)) {
        Camera camera = views.cameras().get(view).calibration();
        Shot truth = STAGE.truth(camera, 0);
        Shot shot = instant.shots().get(view);
        assertThat(Psnr.ofLuma(shot.colour(), truth.colour(), BORDER_PX))
            .isGreaterThan(minDecibels);
        int right = 0;
        for (int i = 0; i < camera.size().area(); i++) {
          float ratio = shot.depth().inverseDepth()[i] / truth.depth().inverseDepth()[i];
          right += Math.abs(ratio - 1) < 0.05 ? 1 : 0;
        }
        assertThat((double) right / camera.size().area()).isGreaterThan(minRightDepth);
      }
    }
  }

  @Test
  void viewsMatchTheTruthAtTheirOwnPosesAndAreTheirOwnViews() throws IOException {
    assertNearTruth(rectify(footage.resolve("rig.yaml"), "once"), 36, 0.96);

    rectify(folder.resolve("once/rig.yaml"), "twice");
    assertThat(Files.mismatch(folder.resolve("once/cam2.y4m"), folder.resolve("twice/cam2.y4m")))
        .isEqualTo(-1);
  }

  @Test
  void estimatedDepthServesAlmostAsWell() {
    Path rig = stageWith(cameras().stream().map(RigCamera::withoutDepth).toList());
    assertNearTruth(rectify(rig, "views"), 33, 0.6);
  }

  @Test
  void namesCannotLeaveTheFolderOrClash() {
    List<String> names = List.of("../a%d", "_._a_d", "Stage left");
    List<RigCamera> cameras = cameras();
    Path rig =
        stageWith(
            names.stream()
                .map(
                    name -> {
                      RigCamera old = cameras.get(names.indexOf(name));
                      return new RigCamera(name, old.calibration(), old.source(), old.depth());
                    })
                .toList());

    Rig views = rectify(rig, "views");

    assertThat(views.cameras()).extracting(RigCamera::name).isEqualTo(names);
    assertThat(folder.toFile().list()).containsOnly("changed.yaml", "views");
    assertThat(folder.resolve("views").toFile().list((unused, name) -> name.endsWith(".y4m")))
        .containsOnly("_._a_d.y4m", "_._a_d~2.y4m", "Stage left.y4m");
  }

  @Test
  void earlierViewsAreReplacedButNeverTheInputOrOtherFiles() throws IOException {
    Path rig = stageWith(cameras().subList(0, 1));
    rectify(rig, "views");
    Path stale = Files.writeString(folder.resolve("views/cam0-depth/0001.png"), "");
    rectify(rig, "views");
    assertThat(stale).doesNotExist();

    CommandResult ontoItself =
        ringside("rectify", folder.resolve("views/rig.yaml"), "-o", folder.resolve("views"));
    assertThat(ontoItself.status()).isEqualTo(2);
    assertThat(ontoItself.err()).contains("part of the input");

    Path mine = Files.writeString(folder.resolve("rig.yaml"), "mine");
    assertThat(ringside("rectify", rig, "-o", folder).status()).isEqualTo(2);
    assertThat(mine).hasContent("mine");
    assertThat(folder.toFile().list()).containsOnly("changed.yaml", "views", "rig.yaml");
  }
}
