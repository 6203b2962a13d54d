package org.ringside.server.calibration.agreement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.agreement.Agreement.Score;
import org.ringside.server.calibration.agreement.Agreement.Verdict;
import org.ringside.server.calibration.agreement.Faults.Fault;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.SharedData;

@Tag("slow")
class DiagnosisTest {
  private static final Simulator STAGE = Simulator.of("stage", new Size(320, 180), 4);
  private static final List<Shot> SHOTS =
      IntStream.range(0, 4).mapToObj(camera -> STAGE.shot(camera, 10)).toList();
  private static final List<Picture> PICTURES = SHOTS.stream().map(Shot::colour).toList();

  private static List<Finding> withThirdPicture(Picture picture) {
    List<Picture> pictures = new ArrayList<>(PICTURES);
    pictures.set(2, picture);
    return Diagnosis.of(STAGE.rig(), pictures, Map.of()).findings();
  }

  private static List<Finding> withDepth(DoubleUnaryOperator changeOfInverse) {
    DepthMap depth = SHOTS.get(1).depth().copy();
    float[] inverse = depth.inverseDepth();
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = (float) changeOfInverse.applyAsDouble(inverse[i]);
    }
    return Diagnosis.of(STAGE.rig(), PICTURES, Map.of(0, SHOTS.get(0).depth(), 1, depth))
        .findings();
  }

  private static void assertOnly(List<Finding> findings, Cause cause, String camera, String words) {
    assertThat(findings).extracting(Finding::cause).containsExactly(cause);
    assertThat(findings.get(0).cameras()).containsExactly(camera);
    assertThat(findings.get(0).advice()).contains(words);
  }

  private static void assertNamed(Rig rig, List<Picture> pictures, Fault fault) {
    List<Finding> findings = Diagnosis.of(Faults.broken(rig, fault), pictures, Map.of()).findings();
    assertThat(findings).as(fault.name()).extracting(Finding::cause).containsExactly(fault.cause());
    List<String> names = rig.cameras().stream().map(RigCamera::name).toList();
    int last = fault.cause() == Cause.SWAPPED_CAMERAS ? 2 : 1;
    assertThat(findings.get(0).cameras())
        .as(fault.name())
        .isEqualTo(fault.camera() < 0 ? names : names.subList(1, last + 1));
  }

  private static Rig shared(String name) {
    return RigFile.read(SharedData.path("data/rigs/" + name + "/rig.yaml"));
  }

  private static List<Picture> firstPictures(Rig rig) {
    List<Size> sizes =
        rig.cameras().stream().map(camera -> Diagnosis.sizeFor(camera.calibration())).toList();
    return RigSources.instantAt(rig, sizes, 0).colours();
  }

  @Test
  void aHealthyRigWithItsTrueDepthAgrees() {
    assertThat(withDepth(inverse -> inverse)).isEmpty();
    assertThat(Diagnosis.of(STAGE.rig(), PICTURES, Map.of()).scores())
        .allMatch(score -> score.verdict() == Verdict.AGREES && score.share() > 0.8);
  }

  @Test
  void eachMistakeIsNamedWithItsCameras() {
    Faults.ALL.forEach(fault -> assertNamed(STAGE.rig(), PICTURES, fault));
  }

  @Test
  void aPictureOfSomewhereElseLooksAway() {
    Camera aside = Faults.turned(STAGE.rig().cameras().get(2).calibration(), new Vec3(0, 65, 0));
    assertOnly(
        withThirdPicture(STAGE.truth(aside, 10).colour()),
        Cause.LOOKS_AWAY,
        "cam2",
        "nothing in common");
  }

  @Test
  void blankAndMirroredPicturesAreNamed() {
    Picture mirrored = new Picture(new Size(320, 180));
    assertOnly(withThirdPicture(mirrored), Cause.LOOKS_AWAY, "cam2", "covered, dark");
    for (int i = 0; i < 320 * 180; i++) {
      mirrored.luma()[i] = PICTURES.get(2).luma()[i / 320 * 320 + 319 - i % 320];
    }
    assertOnly(withThirdPicture(mirrored), Cause.MIRRORED_AXES, "cam2", "picture is mirrored");
  }

  @Test
  void depthInMillimetresIsAThousandTimesTooFar() {
    assertOnly(
        withDepth(inverse -> inverse / 1000), Cause.DEPTH_UNIT, "cam1", "1000 times too far");
  }

  @Test
  void disparityReadAsDepthIsAnotherEncoding() {
    assertOnly(
        withDepth(inverse -> 1 / inverse), Cause.DEPTH_ENCODING, "cam1", "linear or inverse");
  }

  @Test
  void aDepthRangeInAnotherUnitIsNamed() {
    Rig rig = STAGE.rig().withDepthRange(new DepthRange(3000, 9000));
    assertThat(Diagnosis.of(rig, PICTURES, Map.of()).findings())
        .extracting(Finding::cause)
        .containsExactly(Cause.DEPTH_RANGE);
  }

  @ParameterizedTest
  @CsvSource({"ballet,AGREES,6", "temple,AGREES,4", "pose2sim,CANNOT_TELL,0"})
  void realRigsAreAccusedOnlyWhenBroken(String name, Verdict verdict, int fault) {
    Rig rig = shared(name);
    List<Picture> pictures = firstPictures(rig);
    Diagnosis healthy = Diagnosis.of(rig, pictures, Map.of());
    assertThat(healthy.findings()).isEmpty();
    assertThat(healthy.scores()).extracting(Score::verdict).containsOnly(verdict);
    assertNamed(rig, pictures, Faults.ALL.get(fault));
  }
}
