package org.ringside.server.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.server.simulate.Simulator;

class VerdictTest {
  private static final Thumbnail BLANK = Thumbnail.of(new Picture(new Size(2, 2)));
  private static final ViewRig RIG =
      LayoutPlanner.plan(Simulator.of("bare", new Size(32, 18), 2).rig()).viewRig();

  @Test
  void theEndCamerasDoNotCountAndAStragglerIsNamed() {
    Verdict verdict = onPictures(5, 10, 32, 32, 32, 24, 10);
    assertThat(verdict.headline()).isEqualTo("Good, 30.0 dB");
    assertThat(verdict.sentences())
        .filteredOn(sentence -> sentence.startsWith("Camera"))
        .singleElement()
        .asString()
        .contains("\"cam4\" is 6 dB under");
  }

  @Test
  void aPoorRigIsToldToCloseUpOnlyIfItsCamerasAreFarApart() {
    assertThat(String.join(" ", onPictures(50, 12, 12, 12).sentences()))
        .contains("50° apart")
        .doesNotContain("calibration");
    assertThat(String.join(" ", onPictures(5, 12, 12, 12).sentences()))
        .contains("calibration")
        .doesNotContain("apart");
  }

  @Test
  void aSavingAndALossAreBothSaidPlainly() {
    Verdict verdict = Verdict.onCoding(curves());
    assertThat(verdict.headline()).isEqualTo("20% fewer bytes");
    assertThat(String.join(" ", verdict.sentences())).contains("takes 10% more bytes", "88 kb/s");
  }

  /** One second, in which colour takes 0.8 and depth 0.3 of simulcast's bytes. */
  private static RateCurves curves() {
    List<CodingPoint> points = new ArrayList<>();
    for (int step = 0; step < 4; step++) {
      double decibels = 40 - 3 * step;
      points.add(
          new CodingPoint(
              25 + 5 * step,
              new CodingPoint.Result(8000 >> step, decibels, decibels, BLANK),
              3000 >> step,
              new CodingPoint.Result(10_000 >> step, decibels, decibels, BLANK),
              BLANK));
    }
    return new RateCurves(RIG, 30, 30, points);
  }

  private static Verdict onPictures(double gapDegrees, double... decibels) {
    List<CameraScore> cameras =
        IntStream.range(0, decibels.length)
            .mapToObj(
                i ->
                    new CameraScore(
                        "cam" + i,
                        decibels[i],
                        0.9,
                        i > 0 && i < decibels.length - 1,
                        gapDegrees,
                        BLANK,
                        BLANK))
            .toList();
    return Verdict.onPictures(new Evaluation("rig", 0, cameras, curves()));
  }
}
