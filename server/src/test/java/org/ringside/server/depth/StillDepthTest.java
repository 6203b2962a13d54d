package org.ringside.server.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.depth.Scenes.CAMERAS;
import static org.ringside.server.depth.Scenes.RANGE;
import static org.ringside.server.depth.Scenes.STAGE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;

class StillDepthTest {
  static Stream<Named<List<Camera>>> rigs() {
    Camera middle = CAMERAS.get(1);
    return Stream.of(
        Named.of("an arc", CAMERAS),
        Named.of("two cameras", CAMERAS.subList(0, 2)),
        Named.of("an upside-down neighbour", Scenes.with(0, camera -> Scenes.rolled(camera, 180))),
        Named.of("sideways cameras", CAMERAS.stream().map(Scenes::sideways).toList()),
        Named.of(
            "an odd, larger neighbour",
            Scenes.with(2, camera -> camera.scaledTo(new Size(417, 235)))),
        Named.of(
            "a column",
            List.of(
                Scenes.moved(middle, middle.down().times(0.35)),
                middle,
                Scenes.moved(middle, middle.down().times(-0.35)))),
        Named.of("two in one place", List.of(CAMERAS.get(0), middle, middle, CAMERAS.get(2))));
  }

  @ParameterizedTest
  @MethodSource("rigs")
  void mostPixelsAreWithinFivePercentOfTheTruth(List<Camera> cameras) {
    List<Picture> pictures =
        cameras.stream().map(camera -> STAGE.truth(camera, 0).colour()).toList();
    assertThat(wrongShare(cameras, pictures)).isLessThan(0.16);
  }

  @Test
  void aDarkerCameraIsMatchedAsWellAsAnyOther() {
    List<Picture> pictures = Scenes.instant(0).colours();
    double even = wrongShare(CAMERAS, pictures);
    Scenes.darken(pictures.get(1), 0.65);
    assertThat(wrongShare(CAMERAS, pictures)).isLessThan(even + 0.02);
  }

  @Test
  void aRangeThatStartsAtTheLensStillGivesDepth() {
    DepthMap estimate =
        Stereos.of(CAMERAS, new DepthRange(0.001, 1000))
            .stills(Scenes.instant(0).colours()::get)
            .estimate(1);
    assertThat(Scenes.wrongShare(estimate, Scenes.truth(CAMERAS.get(1), 0))).isLessThan(0.2);
  }

  @Test
  void theFoundRangeHoldsTheSceneWithLittleToSpare() {
    DepthRange found = DepthRangeFinder.find(CAMERAS, Scenes.instant(0));
    float[] truth = Scenes.truth(CAMERAS.get(1), 0).inverseDepth();
    Arrays.sort(truth);
    double near = 1 / truth[truth.length * 199 / 200];
    double far = 1 / truth[truth.length / 200];
    assertThat(found.near()).isBetween(near / 1.6, near);
    assertThat(found.far()).isBetween(far, far * 1.6);
  }

  private static double wrongShare(List<Camera> cameras, List<Picture> pictures) {
    DepthMap estimate = Stereos.of(cameras, RANGE).stills(pictures::get).estimate(1);
    return Scenes.wrongShare(estimate, Scenes.truth(cameras.get(1), 0));
  }
}
