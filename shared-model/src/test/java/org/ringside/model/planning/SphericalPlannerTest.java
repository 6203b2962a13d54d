package org.ringside.model.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

class SphericalPlannerTest {
  private static final Size SIZE = new Size(2048, 1024);
  private static final SphereCoverage HALF = new SphereCoverage(-90, 90, -90, 90);
  private static final Mat3 HANGING = Mat3.rotation(new Vec3(0, 0, 1), Math.PI);
  private static final RigCamera RIGHT = sphere("right", SIZE, SphereCoverage.WHOLE, HANGING, 1);
  private static final RigCamera LEFT =
      sphere("left", SIZE, SphereCoverage.WHOLE, Mat3.IDENTITY, -1);
  private static final RigCamera FRONT =
      sphere("front", new Size(900, 900), HALF, Mat3.IDENTITY, 0);
  private static final RigCamera PINHOLE =
      new RigCamera(
          "flat",
          new Camera(SIZE, new Intrinsics(900, 900, 1024, 512), Mat3.IDENTITY, Vec3.ZERO),
          null,
          null);

  @Test
  void viewsAreTheCamerasAsTheyStandAtOneEvenSize() {
    Size odd = new Size(1025, 513);
    LayoutPlan plan =
        LayoutPlanner.plan(
            new Rig("room", null, null, null, odd, null, List.of(RIGHT, FRONT, LEFT)));

    ViewRig rig = plan.viewRig();
    assertThat(rig.layout()).isEqualTo(Layout.SPHERICAL);
    assertThat(rig.names()).containsExactly("left", "front", "right");
    assertThat(rig.up().distanceTo(new Vec3(0, -1, 0))).isLessThan(1e-9);
    assertThat(plan.inputSizes()).containsOnly(new Size(1024, 512));
    assertThat(SphereCoverage.of(rig.views().get(1).camera())).isEqualTo(HALF);
    assertThat(rig.views().get(2).camera().worldToCamera()).isEqualTo(HANGING);
    assertThat(rig.views().get(2).camera().wraps()).isTrue();
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void aMixAndALayoutOfTheOtherKindAreRefused() {
    assertRefused(
        null, "mixes 360° cameras (left and right) with pinholes (flat)", LEFT, PINHOLE, RIGHT);
    assertRefused(Layout.LINEAR, "linear layout: its cameras are 360° ones", LEFT, RIGHT);
    assertRefused(Layout.SPHERICAL, "projection: equirectangular", PINHOLE);
  }

  @Test
  void aWholeSphereInASquareIsQueried() {
    RigCamera packed = sphere("packed", new Size(900, 900), SphereCoverage.WHOLE, HANGING, 0);

    assertThat(plan(Layout.SPHERICAL, LEFT, packed).warnings())
        .singleElement()
        .asString()
        .contains("packed is square", "longitude", "tile");
  }

  private static void assertRefused(Layout layout, String words, RigCamera... cameras) {
    assertThatThrownBy(() -> plan(layout, cameras))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  private static LayoutPlan plan(Layout layout, RigCamera... cameras) {
    return LayoutPlanner.plan(new Rig("room", null, null, layout, null, null, List.of(cameras)));
  }

  private static RigCamera sphere(
      String name, Size size, SphereCoverage coverage, Mat3 rotation, double x) {
    return new RigCamera(
        name, Camera.spherical(size, coverage, rotation, new Vec3(x, 0, 0)), null, null);
  }
}
