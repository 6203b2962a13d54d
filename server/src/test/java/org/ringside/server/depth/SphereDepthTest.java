package org.ringside.server.depth;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.testing.SphereErrors;

/** Errors are in metres, in rooms whose walls are about 3 m away. */
class SphereDepthTest {
  private static final Size SIZE = new Size(384, 192);
  private static final Simulator ROOM = Simulator.of("room", SIZE, 3);
  private static final DepthRange RANGE = Objects.requireNonNull(ROOM.rig().depthRange());
  private static final List<Camera> CAMERAS = cameras(ROOM);
  private static final Camera FIRST = CAMERAS.get(0);

  @Test
  void theSeamAndThePolesAreAsRightAsTheRest() {
    DepthMap found = estimate(CAMERAS);
    assertThat(error(found, ray -> true)).isLessThan(0.1);
    assertThat(error(found, ray -> Math.abs(ray.dot(FIRST.down())) > 0.95)).isLessThan(0.025);
    // The same place, seen by a camera that faces it.
    Camera turned =
        Poses.posed(
            FIRST,
            Mat3.rotation(new Vec3(0, 1, 0), Math.PI).times(FIRST.worldToCamera()),
            FIRST.position());
    Predicate<Vec3> seam =
        ray -> Math.abs(ray.dot(FIRST.right())) < 0.04 && ray.dot(FIRST.forward()) < 0;
    double facing =
        SphereErrors.mean(
            estimate(List.of(turned, CAMERAS.get(1), CAMERAS.get(2))),
            truth(turned, 0),
            turned,
            seam);
    assertThat(error(found, seam)).isLessThan(1.3 * facing);
  }

  @Test
  void aThirdCameraMendsAPairsBlindSpots() {
    Vec3 baseline = CAMERAS.get(1).position().minus(FIRST.position()).normalised();
    Predicate<Vec3> blind = ray -> Math.abs(ray.dot(baseline)) > Math.cos(Math.toRadians(12));
    assertThat(error(estimate(CAMERAS), blind))
        .isLessThan(0.8 * error(estimate(CAMERAS.subList(0, 2)), blind));
  }

  @Test
  void bareWallsAreFoundFromTheirEdges() {
    Simulator lounge = Simulator.of("lounge", Simulator.usualSize("lounge"), 3);
    DepthMap found =
        Stereos.of(cameras(lounge), Objects.requireNonNull(lounge.rig().depthRange()))
            .stills(camera -> lounge.shot(camera, 0).colour())
            .estimate(0);
    assertThat(
            SphereErrors.mean(
                found,
                Objects.requireNonNull(lounge.shot(0, 0).depth()),
                cameras(lounge).get(0),
                ray -> true))
        .isLessThan(0.15);
  }

  @Test
  void aStackedPairOfHalfSpheresOfOddAndUnequalSizesIsMatched() {
    SphereCoverage half = new SphereCoverage(-90, 90, -70, 90);
    Camera lower =
        Camera.spherical(new Size(191, 171), half, FIRST.worldToCamera(), FIRST.position());
    Camera upper =
        Camera.spherical(
            new Size(221, 197),
            half,
            FIRST.worldToCamera(),
            FIRST.position().minus(FIRST.down().times(0.4)));
    assertThat(
            SphereErrors.mean(estimate(List.of(lower, upper)), truth(lower, 0), lower, ray -> true))
        .isLessThan(0.15);
  }

  @Test
  void camerasInOnePlaceHaveNoStereo() {
    assertThat(estimate(List.of(FIRST, FIRST)).inverseDepth())
        .containsOnly((float) (1 / RANGE.middle()));
  }

  @Test
  void theRangeIsMeasured() {
    DepthRange found =
        DepthRangeFinder.find(CAMERAS, camera -> new Shot(ROOM.shot(camera, 0).colour(), null));
    assertThat(found.near()).isBetween(0.8, 1.3);
    assertThat(found.far()).isBetween(4.7, 9.0);
  }

  @Test
  void aStreamFollowsFiguresRepeatsTheBackgroundAndEvensOutExposure() {
    DepthStage stage =
        new DepthStage(CAMERAS, RANGE, DepthStage.Mode.LIVE, "test", new SimpleMeterRegistry());
    DepthMap first = stage.process(instant(0), 0).get(0).copy();
    for (int frame = 1; frame < 14; frame++) {
      stage.process(instant(frame), 0);
    }
    RigInstant last = instant(14);
    float[] found = stage.process(last, 0).get(0).inverseDepth();
    float[] before = truth(FIRST, 0).inverseDepth();
    float[] now = truth(FIRST, 14).inverseDepth();
    int[] entered = IntStream.range(0, now.length).filter(i -> now[i] > 1.3 * before[i]).toArray();
    assertThat(Arrays.stream(entered).filter(i -> Math.abs(found[i] / now[i] - 1) < 0.15).count())
        .isGreaterThan(entered.length / 2);
    assertThat(
            IntStream.range(0, now.length).filter(i -> found[i] == first.inverseDepth()[i]).count())
        .isGreaterThan(now.length * 9 / 10);
    assertThat(Psnr.ofLuma(last.colours().get(2), ROOM.shot(2, 14).colour(), 0)).isGreaterThan(35);
  }

  /** Without depth, and with the last camera too dark. */
  private static RigInstant instant(int frame) {
    List<Shot> shots =
        IntStream.range(0, 3)
            .mapToObj(camera -> new Shot(ROOM.shot(camera, frame).colour(), null))
            .toList();
    Scenes.darken(shots.get(2).colour(), 0.75);
    return Scenes.instantOf(shots);
  }

  private static List<Camera> cameras(Simulator simulator) {
    return simulator.rig().cameras().stream().map(RigCamera::calibration).toList();
  }

  private static DepthMap estimate(List<Camera> cameras) {
    return Stereos.of(cameras, RANGE)
        .stills(camera -> ROOM.truth(cameras.get(camera), 0).colour())
        .estimate(0);
  }

  private static DepthMap truth(Camera camera, int frame) {
    return Objects.requireNonNull(ROOM.truth(camera, frame).depth());
  }

  private static double error(DepthMap found, Predicate<Vec3> counts) {
    return SphereErrors.mean(found, truth(FIRST, 0), FIRST, counts);
  }
}
