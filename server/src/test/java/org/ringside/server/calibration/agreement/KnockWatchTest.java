package org.ringside.server.calibration.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.agreement.Agreement.Verdict;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.SharedData;

class KnockWatchTest {
  private static final Simulator STAGE = Simulator.of("stage", new Size(480, 270), 3);
  private static final List<Camera> CAMERAS =
      STAGE.rig().cameras().stream().map(RigCamera::calibration).toList();
  private static final List<Picture> FIRST = pictures(0);
  private static final List<Picture> LATER = pictures(70);

  private final KnockWatch watch = new KnockWatch();

  private static List<Picture> pictures(int frame) {
    return IntStream.range(0, 3).mapToObj(camera -> STAGE.shot(camera, frame).colour()).toList();
  }

  private static List<Picture> withLastTurned(Vec3 degrees) {
    return List.of(
        LATER.get(0),
        LATER.get(1),
        STAGE.truth(Faults.turned(CAMERAS.get(2), degrees), 70).colour());
  }

  private static Picture dimmed(Picture picture, double gain) {
    Picture dim = picture.copy();
    for (int i = 0; i < dim.luma().length; i++) {
      dim.luma()[i] = (byte) (16 + gain * ((dim.luma()[i] & 255) - 16));
    }
    return dim;
  }

  private List<Integer> knocked(List<Camera> cameras, List<Picture> pictures) {
    List<Agreement.Score> scores = watch.look(cameras, pictures);
    return IntStream.range(0, scores.size())
        .filter(camera -> scores.get(camera).verdict() == Verdict.DISAGREES)
        .boxed()
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0.5,0,0", "0,0.5,0", "0,0,0.7", "3,-8,1"})
  void aKnockIsBlamedOnItsCameraUntilItIsPutRight(double tilt, double pan, double roll) {
    List<Picture> turned = withLastTurned(new Vec3(tilt, pan, roll));
    assertThat(knocked(CAMERAS, FIRST)).isEmpty();
    assertThat(knocked(CAMERAS, turned)).containsExactly(2);
    assertThat(knocked(CAMERAS, turned)).containsExactly(2);
    assertThat(knocked(CAMERAS, LATER)).isEmpty();
  }

  @Test
  void aCameraThatWasWrongFromTheStartIsClearedWhenPutRight() {
    assertThat(knocked(CAMERAS, withLastTurned(new Vec3(1, 0, 0)))).containsExactly(2);
    assertThat(knocked(CAMERAS, FIRST)).isEmpty();
  }

  @Test
  void dancersDimmingAndABlackoutAreNoKnock() {
    assertThat(knocked(CAMERAS, FIRST)).isEmpty();
    for (double gain : new double[] {1, 0.4, 0, 0, 0, 0, 0.1, 1}) {
      assertThat(knocked(CAMERAS, LATER.stream().map(picture -> dimmed(picture, gain)).toList()))
          .isEmpty();
    }
  }

  @Test
  void aCameraThatSeesSomethingElseIsReportedOnlyOnceThatLasts() {
    List<Picture> fallen = withLastTurned(new Vec3(-50, 0, 0));
    knocked(CAMERAS, FIRST);
    for (int look = 0; look < 3; look++) {
      assertThat(knocked(CAMERAS, fallen)).isEmpty();
    }
    assertThat(knocked(CAMERAS, fallen)).containsExactly(2);
  }

  @Test
  void onARealWideRigACamerasOwnEarlierPictureShowsTheKnock() {
    Rig rig = RigFile.read(SharedData.path("data/rigs/pose2sim/rig.yaml"));
    List<Camera> cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    List<Size> sizes = cameras.stream().map(Diagnosis::sizeFor).toList();
    assertThat(knocked(cameras, RigSources.instantAt(rig, sizes, 0).colours())).isEmpty();
    List<Picture> later = RigSources.instantAt(rig, sizes, 40).colours();
    assertThat(knocked(cameras, later)).isEmpty();

    // Five rows are half a degree at this size.
    byte[] luma = later.get(1).luma();
    int shift = 5 * sizes.get(1).width();
    System.arraycopy(luma, shift, luma, 0, luma.length - shift);
    assertThat(knocked(cameras, later)).containsExactly(1);
  }
}
