package org.ringside.server.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.server.depth.Scenes.CAMERAS;
import static org.ringside.server.depth.Scenes.RANGE;
import static org.ringside.server.depth.Scenes.STAGE;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.server.depth.DepthStage.Mode;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;

class DepthStageTest {
  private final MeterRegistry metrics = new SimpleMeterRegistry();

  private DepthStage stage(List<Camera> cameras, Mode mode) {
    return new DepthStage(cameras, RANGE, mode, "test", metrics);
  }

  @ParameterizedTest
  @EnumSource(Mode.class)
  void movingFiguresAreFollowedWhileTheCurtainsKeepTheirDepthBitForBit(Mode mode) {
    DepthStage stage = stage(CAMERAS, mode);
    DepthMap first = stage.process(Scenes.instant(0), 0).get(1).copy();
    for (int frame = 1; frame < 20; frame++) {
      stage.process(Scenes.instant(frame), 0);
    }
    DepthMap last = stage.process(Scenes.instant(20), 0).get(1);
    DepthMap truth = Scenes.truth(CAMERAS.get(1), 20);
    assertThat(Scenes.wrongShare(last, truth))
        .isLessThan(0.16)
        .isLessThan(0.7 * Scenes.wrongShare(first, truth));
    int topRows = 8 * Scenes.SIZE.width();
    assertThat(Arrays.copyOf(last.inverseDepth(), topRows))
        .isEqualTo(Arrays.copyOf(first.inverseDepth(), topRows));
    assertThat(metrics.get("ringside.depth.refreshed.views").counter().count())
        .isGreaterThanOrEqualTo(20 * 3 / 2);
  }

  @Test
  void aStillSceneStopsChangingForGood() {
    DepthStage stage = stage(CAMERAS, Mode.OFFLINE);
    List<Picture> clean = CAMERAS.stream().map(camera -> STAGE.truth(camera, 0).colour()).toList();
    Random random = new Random(1);
    for (int frame = 0; frame < 100; frame++) {
      stage.process(noisy(clean, random), 0);
    }
    float[] settled = stage.process(noisy(clean, random), 0).get(1).inverseDepth().clone();
    for (int frame = 0; frame < 40; frame++) {
      assertThat(
              Arrays.mismatch(
                  stage.process(noisy(clean, random), 0).get(1).inverseDepth(), settled))
          .isEqualTo(-1);
    }
  }

  @Test
  void aCutToOtherPosesInOtherLightIsMendedWithinAGroup() {
    DepthStage stage = stage(CAMERAS, Mode.LIVE);
    stage.process(Scenes.instant(0), 0);
    DepthMap depth = new DepthMap(Scenes.SIZE);
    for (int frame = 200; frame < 230; frame++) {
      RigInstant instant = Scenes.instant(frame);
      instant.colours().forEach(picture -> Scenes.darken(picture, 0.6));
      depth = stage.process(instant, 0).get(1);
    }
    assertThat(Scenes.wrongShare(depth, Scenes.truth(CAMERAS.get(1), 229))).isLessThan(0.16);
    assertThat(metrics.get("ringside.depth.moving.ratio").gauge().value()).isLessThan(0.55);
  }

  @Test
  void offlineDepthIsTheSameOnEveryRunWhateverTheBacklog() {
    DepthStage calm = stage(CAMERAS, Mode.OFFLINE);
    DepthStage pressed = new DepthStage(CAMERAS, RANGE, Mode.OFFLINE, "pressed", metrics);
    for (int frame = 0; frame < 8; frame++) {
      assertThat(pressed.process(Scenes.instant(frame), 5).get(0).inverseDepth())
          .isEqualTo(calm.process(Scenes.instant(frame), 0).get(0).inverseDepth());
    }
  }

  @Test
  void aBacklogLowersTheRateOfMatchingUntilItHasGone() {
    DepthStage stage = stage(CAMERAS, Mode.LIVE);
    RigInstant instant = Scenes.instant(0);
    for (int frame = 0; frame < 16; frame++) {
      stage.process(instant, 3);
    }
    assertThat(metrics.get("ringside.depth.match.interval").gauge().value()).isEqualTo(8);
    for (int frame = 0; frame < 70; frame++) {
      stage.process(instant, 0);
    }
    assertThat(metrics.get("ringside.depth.level").gauge().value()).isZero();
  }

  @Test
  void camerasWithAndWithoutDepthMix() {
    Shot sensor = STAGE.shot(0, 0);
    Arrays.fill(Objects.requireNonNull(sensor.depth()).inverseDepth(), 1000, 1040, 0);
    List<Shot> shots = new ArrayList<>(Scenes.instant(0).shots());
    shots.set(0, sensor);
    List<DepthMap> depths = stage(CAMERAS, Mode.LIVE).process(Scenes.instantOf(shots), 0);
    assertThat(depths.get(0).inverseDepth()).doesNotContain(0);
    assertThat(Scenes.wrongShare(depths.get(0), Scenes.truth(CAMERAS.get(0), 0))).isLessThan(0.001);
    assertThat(Scenes.wrongShare(depths.get(1), Scenes.truth(CAMERAS.get(1), 0))).isLessThan(0.16);
  }

  @Test
  void aCameraThatDarkensIsBroughtBackAndTheOthersAreNotTouched() {
    DepthStage stage = stage(CAMERAS, Mode.LIVE);
    List<Shot> recorded = IntStream.range(0, 3).mapToObj(camera -> STAGE.shot(camera, 0)).toList();
    List<Shot> shots = recorded;
    for (int frame = 0; frame < 31; frame++) {
      shots = recorded.stream().map(shot -> new Shot(shot.colour().copy(), shot.depth())).toList();
      Scenes.darken(shots.get(2).colour(), frame == 0 ? 1 : 0.75);
      stage.process(Scenes.instantOf(shots), 0);
    }
    assertThat(shots.get(0).colour().luma()).isEqualTo(recorded.get(0).colour().luma());
    assertThat(shots.get(1).colour().plane(1)).isEqualTo(recorded.get(1).colour().plane(1));
    assertThat(Psnr.ofLuma(shots.get(2).colour(), recorded.get(2).colour(), 0)).isGreaterThan(45);
  }

  @Test
  void aLoneCameraGetsAPlaneWithinTheRange() {
    float[] depth =
        stage(CAMERAS.subList(0, 1), Mode.LIVE)
            .process(Scenes.instantOf(Scenes.instant(0).shots().subList(0, 1)), 0)
            .get(0)
            .inverseDepth();
    assertThat(depth).containsOnly(depth[0]);
    assertThat(1.0 / depth[0]).isBetween(RANGE.near(), RANGE.far());
  }

  private static RigInstant noisy(List<Picture> clean, Random random) {
    List<Shot> shots = new ArrayList<>();
    for (Picture picture : clean) {
      Picture copy = picture.copy();
      byte[] luma = copy.luma();
      for (int i = 0; i < luma.length; i++) {
        luma[i] = (byte) (luma[i] + random.nextInt(-2, 3));
      }
      shots.add(new Shot(copy, null));
    }
    return Scenes.instantOf(shots);
  }
}
