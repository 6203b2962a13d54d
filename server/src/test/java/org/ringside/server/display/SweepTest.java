package org.ringside.server.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.ViewRig;

class SweepTest {
  private static final ViewRig ARC = BarScene.rig();

  private static ViewRig partOf(int from, int to) {
    return new ViewRig(
        ARC.layout(),
        ARC.views().subList(from, to),
        ARC.circle(),
        false,
        ARC.up(),
        ARC.depthRange());
  }

  private static double coneDegrees(Sweep sweep) {
    return Math.toDegrees(
        sweep
            .cameraAt(0, 0)
            .position()
            .angleToRadians(sweep.cameraAt(sweep.lastView(), 0).position()));
  }

  @Test
  void theFocalPlaneStandsStillAndWhatIsBehindItMovesWithTheEye() {
    Sweep sweep = Sweep.of(BarScene.PROFILE, ARC, 1);
    Camera left = sweep.cameraAt(0, 0);
    Camera right = sweep.cameraAt(7, 0);
    Vec3 inPlane = new Vec3(0.7, 0.1, 0);
    Vec3 behind = new Vec3(0.7, 0.1, 4);
    assertThat(coneDegrees(sweep)).isCloseTo(14, within(1e-9));
    assertThat(right.project(inPlane).distanceTo(left.project(inPlane))).isLessThan(1e-9);
    // Twice as far away, a point moves half as far as the eye does, as the focal plane measures it.
    double pxPerUnit = left.intrinsics().fx() / 4;
    assertThat(right.project(behind).x() - left.project(behind).x())
        .isCloseTo(pxPerUnit * left.position().distanceTo(right.position()) / 2, within(1e-9));
  }

  @Test
  void aConeIsNoWiderThanItsRigAndLiesInItsMiddle() {
    Profile wide = Profiles.find("looking-glass-portrait");
    assertThat(coneDegrees(Sweep.of(wide, ARC, 1))).isCloseTo(20, within(0.1));
    Sweep ofPair = Sweep.of(wide, partOf(1, 3), 1);
    assertThat(coneDegrees(ofPair)).isCloseTo(10, within(0.1));
    assertThat(ofPair.middle().position().distanceTo(ARC.views().get(1).camera().position()))
        .isCloseTo(
            ofPair.middle().position().distanceTo(ARC.views().get(2).camera().position()),
            within(0.01));
    assertThat(MovedKeys.sources(ofPair, partOf(1, 3))).containsExactly(0, 1);
    assertThat(MovedKeys.sources(Sweep.of(wide, partOf(2, 3), 1), partOf(2, 3))).containsExactly(0);
  }

  @Test
  void anAllowanceHoldsWorkToItsShareOfTheTime() {
    Allowance allowance = new Allowance(0.25, 0);
    long workedMs = 0;
    for (long nowMs = 0; nowMs < 100_000; nowMs += 33) {
      if (allowance.allows(nowMs * 1_000_000)) {
        allowance.spend(20_000_000);
        workedMs += 20;
      }
    }
    assertThat(workedMs).isBetween(25_000L, 25_300L);
  }
}
