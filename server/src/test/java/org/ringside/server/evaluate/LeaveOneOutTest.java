package org.ringside.server.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.server.common.Progress;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

class LeaveOneOutTest {
  private static final Size SIZE = new Size(160, 90);
  private static final Vec3 UP = new Vec3(0, 1, 0);
  private static final Simulator STAGE = Simulator.of("stage", SIZE, 3);

  @TempDir Path folder;

  @Test
  void aLeftOutCamerasPictureAndDepthPlayNoPartInItsDrawing() {
    Rig rig = RigFile.read(STAGE.writeRig(folder, 1, false, Progress.SILENT));
    Rig rangeless = new Rig("stage", 30.0, null, null, null, null, rig.cameras());
    CameraScore honest = LeaveOneOut.score(rangeless, 0, UP, Progress.SILENT).get(1);
    try (Y4mWriter other = new Y4mWriter(folder.resolve("cam1.y4m"), SIZE, 30)) {
      other.write(STAGE.shot(1, 50).colour());
    }
    CameraScore late = LeaveOneOut.score(rangeless, 0, UP, Progress.SILENT).get(1);
    assertThat(late.drawn().picture().luma()).isEqualTo(honest.drawn().picture().luma());
    assertThat(late.psnrDb()).isLessThan(honest.psnrDb() - 2);
  }

  @Test
  void aDrawnPictureIsFarBetterThanTheNeighboursOwn() {
    Rig rig = RigFile.read(STAGE.writeRig(folder, 2, true, Progress.SILENT));
    List<CameraScore> scores = LeaveOneOut.score(rig, 1, UP, Progress.SILENT);
    double neighbour = Psnr.ofLuma(STAGE.shot(0, 1).colour(), STAGE.shot(1, 1).colour(), 0);
    assertThat(scores).extracting(CameraScore::between).containsExactly(false, true, false);
    assertThat(scores.get(1).real().picture().luma()).isEqualTo(STAGE.shot(1, 1).colour().luma());
    assertThat(scores.get(1).psnrDb()).isGreaterThan(neighbour + 6);
    assertThat(scores.get(1).gapDegrees()).isCloseTo(5, within(2.0));
  }

  @Test
  void aCameraWhoseLeftSideIsUpIsShownTurnedClockwiseAndALargePictureIsReduced() {
    Size large = new Size(1922, 1082);
    Camera camera = new Camera(large, new Intrinsics(9, 9, 0, 0), Mat3.IDENTITY, Vec3.ZERO);
    Picture stripes = new Picture(large);
    for (int i = 0; i < large.area(); i += 2) {
      stripes.luma()[i] = (byte) 200;
    }
    Thumbnail shown = Thumbnail.upright(stripes, camera, new Vec3(-1, 0.1, 0));
    assertThat(shown.quarterTurns()).isEqualTo(1);
    assertThat(shown.picture().size()).isEqualTo(new Size(961, 541));
    assertThat(shown.picture().luma()).containsOnly(100);
  }
}
