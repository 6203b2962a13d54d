package org.ringside.model.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringside.model.planning.TestRigs.ahead;
import static org.ringside.model.planning.TestRigs.arc;
import static org.ringside.model.planning.TestRigs.grid;
import static org.ringside.model.planning.TestRigs.looking;
import static org.ringside.model.planning.TestRigs.onCircle;
import static org.ringside.model.planning.TestRigs.rig;
import static org.ringside.model.planning.TestRigs.rolled;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;

class LayoutChoiceTest {
  private static LayoutPlan assertChosen(Rig rig, Layout layout, String reason) {
    LayoutPlan plan = LayoutPlanner.plan(rig);
    assertThat(String.join(" ", plan.explanation())).contains(reason);
    assertThat(plan.viewRig().layout()).isEqualTo(layout);
    return plan;
  }

  private static Rig forced(Rig rig, Layout layout) {
    return new Rig(rig.name(), null, rig.depthRange(), layout, null, null, rig.cameras());
  }

  private static Vec3 within(Random random, double reach) {
    return new Vec3(
        random.nextDouble(-reach, reach),
        random.nextDouble(-reach, reach),
        random.nextDouble(-reach, reach));
  }

  @Test
  void oneCameraStaysAsItIs() {
    Rig rig = arc(1, 0);
    ViewRig views = assertChosen(rig, Layout.ARBITRARY, "One camera").viewRig();
    assertThat(views.views().get(0).camera()).isEqualTo(rig.cameras().get(0).calibration());
  }

  @Test
  void twoCamerasAreLinear() {
    assertChosen(arc(2, 5), Layout.LINEAR, "a circle takes three cameras");
    assertChosen(arc(2, 50), Layout.LINEAR, "a circle takes three cameras");
  }

  @Test
  void twoCamerasFaceToFaceOrOneAboveTheOtherStayWhereTheyAre() {
    assertChosen(arc(2, 180), Layout.ARBITRARY, "would have to turn by 90°");
    assertChosen(grid(1, 2, 0.3), Layout.ARBITRARY, "do not stand side by side");
  }

  @Property(tries = 60, seed = "4")
  void aSloppyRowIsLinearWithParallelViewsAlongTheirXAxis(@ForAll long seed) {
    Random random = new Random(seed);
    Rig rig =
        rig(
            3 + random.nextInt(10),
            i -> {
              Vec3 position = new Vec3(0.3 * i, 0, 0).plus(within(random, 0.015));
              return looking(position, position.plus(new Vec3(0, 0, 1)).plus(within(random, 0.01)));
            });
    ViewRig views = assertChosen(rig, Layout.LINEAR, "fit a line").viewRig();

    View first = views.views().get(0);
    assertThat(views.names()).startsWith("c0", "c1", "c2");
    for (View view : views.views()) {
      Camera camera = view.camera();
      Vec3 expected =
          first.camera().position().plus(camera.right().times(view.place() - first.place()));
      assertThat(camera.worldToCamera()).isEqualTo(first.camera().worldToCamera());
      assertThat(camera.position().distanceTo(expected)).isLessThan(1e-9);
    }
  }

  @Test
  void aStraightRowThatConvergesIsLinear() {
    Rig rig = rig(7, i -> looking(new Vec3(0.4 * (i - 3), 0, -4.5), Vec3.ZERO));
    assertChosen(rig, Layout.LINEAR, "straight row");
  }

  @Test
  void aShortArcWhoseHeightsTiltItsPlaneGetsALevelCircle() {
    // The middle camera stands 0.1 behind the others and 0.05 lower: a slope of 27°.
    Rig rig = rig(3, i -> looking(onCircle(12 * i).plus(new Vec3(0, i % 2 * 0.05, 0)), Vec3.ZERO));
    ViewRig views = assertChosen(rig, Layout.CIRCULAR, "arc").viewRig();
    assertThat(views.up().angleToRadians(TestRigs.UP)).isLessThan(0.02);
  }

  @Test
  void aRingThatLooksOutwardsIsArbitraryClosedAndOrderedToTheRight() {
    Rig rig = rig(12, i -> looking(onCircle(30 * i).times(0.1), onCircle(30 * i)));
    ViewRig views = assertChosen(rig, Layout.ARBITRARY, "look outwards").viewRig();

    assertThat(views.closed()).isTrue();
    for (int i = 0; i < 12; i++) {
      Camera next = views.views().get((i + 1) % 12).camera();
      assertThat(views.views().get(i).camera().right().dot(next.forward())).isBetween(0.49, 0.51);
    }
  }

  @Test
  void gridsAndTwoRowsAreNotPressedIntoOneRow() {
    assertChosen(grid(4, 4, 0.05), Layout.ARBITRARY, "Not linear");
    Rig twoArcs =
        rig(
            16,
            i -> looking(onCircle(5 * (i % 8)).plus(new Vec3(0, i < 8 ? 0 : 0.1, 0)), Vec3.ZERO));
    assertChosen(twoArcs, Layout.ARBITRARY, "do not stand in one row");
  }

  @Test
  void aCameraFarOffTheCircleIsNamedAndCanBeForcedOntoIt() {
    Rig rig =
        rig(12, i -> looking(onCircle(12 * i).plus(new Vec3(0, i == 5 ? 0.6 : 0, 0)), Vec3.ZERO));
    assertChosen(rig, Layout.ARBITRARY, "\"c5\" would move");

    LayoutPlan plan = assertChosen(forced(rig, Layout.CIRCULAR), Layout.CIRCULAR, "asks for");
    assertThat(plan.warnings()).singleElement().asString().contains("visible quality", "c5");
  }

  @Test
  void aForcedLayoutThatCannotWorkIsRefused() {
    assertThatThrownBy(() -> LayoutPlanner.plan(forced(grid(5, 1, 0.3), Layout.CIRCULAR)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("straight row", "layout: auto");
    assertThatThrownBy(() -> LayoutPlanner.plan(forced(arc(8, 45), Layout.LINEAR)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("would have to turn");
  }

  @Test
  void camerasInOnePlaceGetOneWarning() {
    assertThat(LayoutPlanner.plan(rig(5, i -> looking(onCircle(i % 4 * 9), Vec3.ZERO))).warnings())
        .singleElement()
        .asString()
        .contains("c0 and c4 stand in the same place");
    assertThat(LayoutPlanner.plan(rig(3, i -> ahead(Vec3.ZERO))).warnings()).hasSize(1);
    assertThat(LayoutPlanner.plan(grid(8, 1, 0.002)).warnings()).isEmpty();
  }

  @Property(tries = 150, seed = "5")
  void anyHeapOfCamerasGetsAPlan(@ForAll long seed) {
    Random random = new Random(seed);
    double reach = Math.pow(10, random.nextInt(5) - 3);
    Rig heap =
        rig(
            1 + random.nextInt(6),
            i ->
                rolled(
                    looking(within(random, reach), within(random, 3)), random.nextDouble(0, 360)));
    Rig rig = new Rig("heap", null, null, null, null, null, heap.cameras());
    ViewRig views = LayoutPlanner.plan(rig).viewRig();

    assertThat(views.views()).hasSameSizeAs(rig.cameras());
    for (View view : views.views()) {
      assertThat(view.camera().worldToCamera().determinant()).isBetween(0.999999, 1.000001);
      assertThat(view.camera().intrinsics().ox()).isFinite();
      assertThat(view.valid().right()).isGreaterThan(view.valid().left());
      assertThat(view.valid().bottom()).isGreaterThan(view.valid().top());
    }
  }
}
