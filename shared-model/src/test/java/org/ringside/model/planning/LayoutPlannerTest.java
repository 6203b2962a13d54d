package org.ringside.model.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.model.planning.TestRigs.RADIUS;
import static org.ringside.model.planning.TestRigs.UP;
import static org.ringside.model.planning.TestRigs.arc;
import static org.ringside.model.planning.TestRigs.looking;
import static org.ringside.model.planning.TestRigs.onCircle;
import static org.ringside.model.planning.TestRigs.rig;
import static org.ringside.model.planning.TestRigs.rolled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;

class LayoutPlannerTest {
  private static Vec3 gaussian(Random random, double sigma) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(sigma);
  }

  /** Eight cameras that look down a little, each set up a few centimetres and a degree off. */
  private static Rig sloppyArc(Random random) {
    return rig(
        8,
        i ->
            rolled(
                looking(
                    onCircle(5 * i).plus(gaussian(random, 0.02)),
                    new Vec3(0, 0.6, 0).plus(gaussian(random, 0.06))),
                random.nextGaussian()));
  }

  private static Rig with(Rig rig, Size viewSize, Vec3 up) {
    return new Rig(rig.name(), null, rig.depthRange(), null, viewSize, up, rig.cameras());
  }

  @Property(tries = 40, seed = "1")
  void theCircleIsFoundInAnyAxesUnitAndFileOrder(@ForAll long seed) {
    Random random = new Random(seed);
    Mat3 turn = Mat3.rotation(gaussian(random, 1), 6 * random.nextDouble());
    double unit = Math.pow(10, random.nextInt(7) - 3);
    Vec3 centre = gaussian(random, 100 * unit);
    Rig ideal = arc(3 + random.nextInt(10), 6 + 15 * random.nextDouble());
    Rig moved =
        rig(
            ideal.cameras().size(),
            i -> {
              Camera c = ideal.cameras().get(i).calibration();
              return new Camera(
                  c.size(),
                  c.intrinsics(),
                  c.worldToCamera().times(turn.transposed()),
                  turn.times(c.position()).times(unit).plus(centre));
            });
    List<RigCamera> shuffled = new ArrayList<>(moved.cameras());
    Collections.shuffle(shuffled, random);

    ViewRig views =
        LayoutPlanner.plan(
                moved.withCameras(shuffled).withDepthRange(new DepthRange(2 * unit, 9 * unit)))
            .viewRig();

    assertThat(views.circle().radius() / unit).isCloseTo(RADIUS, within(1e-6));
    assertThat(views.circle().centre().distanceTo(centre) / unit).isLessThan(1e-6);
    assertThat(views.up().distanceTo(turn.times(UP))).isLessThan(1e-6);
    assertThat(views.names()).isEqualTo(ideal.cameras().stream().map(RigCamera::name).toList());
  }

  @Test
  void theFitIsGeometricNotAlgebraic() {
    // The six points of Gander, Golub and Strebel, "Least-squares fitting of circles and ellipses".
    double[][] points = {{1, 7}, {2, 6}, {5, 8}, {7, 7}, {9, 5}, {3, 7}};
    CircleFit fit =
        CircleFit.of(
            Arrays.stream(points).map(p -> new Vec3(p[0], p[1], 0)).toList(), new Vec3(0, 0, 1));
    assertThat(fit.centre().distanceTo(new Vec3(4.7398, 2.9835, 0))).isLessThan(2e-4);
    assertThat(fit.radius()).isCloseTo(4.7142, within(1e-4));
  }

  @Property(tries = 40, seed = "2")
  void viewsOfASloppyArcFaceTheCentreAndKeepTheirSubject(@ForAll long seed) {
    Rig rig = sloppyArc(new Random(seed));
    ViewRig views = LayoutPlanner.plan(rig).viewRig();

    assertThat(views.layout()).isEqualTo(Layout.CIRCULAR);
    assertThat(views.closed()).isFalse();
    Intrinsics first = views.views().get(0).camera().intrinsics();
    for (int i = 0; i < 8; i++) {
      Camera view = views.views().get(i).camera();
      Camera real = rig.cameras().get(i).calibration();
      Vec3 centre = view.project(views.circle().centre());
      assertThat(centre.x()).isCloseTo(view.intrinsics().ox(), within(1e-6));
      assertThat(centre.y()).isCloseTo(first.oy(), within(1e-6));
      assertThat(centre.z()).isCloseTo(views.circle().radius(), within(1e-9));
      assertThat(view.position().distanceTo(real.position())).isLessThan(0.1);
      Vec3 subject = view.project(real.unproject(319.5, 179.5, 4));
      assertThat(subject.x()).isCloseTo(319.5, within(1e-6));
      assertThat(subject.y()).isCloseTo(179.5, within(36.0));
    }
  }

  @Property(tries = 20, seed = "3")
  void theCameraSeesAllOfTheValidRectangleAndTheRangeHoldsItsScene(@ForAll long seed) {
    Random random = new Random(seed);
    Rig rig = sloppyArc(random);
    ViewRig views = LayoutPlanner.plan(rig).viewRig();
    for (int i = 0; i < 8; i++) {
      Camera real = rig.cameras().get(i).calibration();
      View view = views.views().get(i);
      Rect valid = view.valid();
      assertThat((valid.right() - valid.left()) * (valid.bottom() - valid.top()))
          .isGreaterThan(640 * 360 * 3 / 4);
      for (int x : List.of(valid.left(), valid.right() - 1)) {
        for (int y : List.of(valid.top(), valid.bottom() - 1)) {
          Vec3 seen = real.project(view.camera().unproject(x, y, 2.5 + 7 * random.nextDouble()));
          assertThat(seen.x()).isBetween(-0.51, 639.51);
          assertThat(seen.y()).isBetween(-0.51, 359.51);
          assertThat(real.project(view.camera().unproject(x, y, views.depthRange().near())).z())
              .isLessThan(2.5001);
          assertThat(real.project(view.camera().unproject(x, y, views.depthRange().far())).z())
              .isGreaterThan(9.9999);
        }
      }
    }
  }

  @Test
  void sidewaysAndUpsideDownCamerasGiveUprightPortraitViews() {
    Rig rig = rig(6, i -> rolled(looking(onCircle(8 * i), Vec3.ZERO), i % 2 == 0 ? 90 : -90));
    LayoutPlan plan = LayoutPlanner.plan(with(rig, null, UP));

    assertThat(plan.viewRig().size()).isEqualTo(new Size(360, 640));
    assertThat(plan.inputSizes()).containsOnly(TestRigs.SIZE);
    for (View view : plan.viewRig().views()) {
      assertThat(view.camera().down().dot(UP)).isCloseTo(-1, within(1e-9));
      assertThat(view.valid()).isEqualTo(new Rect(0, 0, 360, 640));
    }
  }

  @Test
  void upIsWhatMostCamerasCallUp() {
    Rig rig = rig(5, i -> rolled(looking(onCircle(8 * i), Vec3.ZERO), i < 2 ? 180 : 0));
    LayoutPlan plan = LayoutPlanner.plan(rig);

    assertThat(plan.viewRig().up().distanceTo(UP)).isLessThan(1e-9);
    assertThat(plan.explanation()).contains("Upside down and turned upright: c0 and c1.");
  }

  @Test
  void camerasOfMixedSizesAreIngestedNoLargerThanTheirViews() {
    List<Size> sizes = List.of(new Size(1920, 1080), new Size(1280, 720), new Size(320, 180));
    Rig rig = rig(3, i -> looking(onCircle(8 * i), Vec3.ZERO).scaledTo(sizes.get(i)));
    LayoutPlan plan = LayoutPlanner.plan(with(rig, new Size(960, 540), null));

    assertThat(plan.inputSizes())
        .containsExactly(new Size(960, 540), new Size(960, 540), new Size(320, 180));
    assertThat(plan.viewRig().views().get(2).camera().intrinsics().fx())
        .isCloseTo(900, within(1e-9));
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void anOddSizeLosesAPixelAndIsNotRescaled() {
    Camera odd = looking(onCircle(0), Vec3.ZERO).scaledTo(new Size(641, 361));
    LayoutPlan plan = LayoutPlanner.plan(rig(1, i -> odd));

    assertThat(plan.viewRig().size()).isEqualTo(TestRigs.SIZE);
    assertThat(plan.viewRig().views().get(0).camera().intrinsics()).isEqualTo(odd.intrinsics());
    assertThat(plan.inputSizes()).containsExactly(odd.size());
  }

  @Test
  void aLensModelThatFoldsBackDoesNotSeeWhatLiesBeyondTheFold() {
    // r − r³/3 peaks at r = 1, and is back at the centre of the picture at r = √3.
    Distortion lens = new Distortion(-1 / 3.0, 0, 0, 0, 0, 0, 0, 0);
    Camera camera =
        new Camera(
            TestRigs.SIZE, new Intrinsics(600, 600, 320, 180), lens, Mat3.IDENTITY, Vec3.ZERO);

    assertThat(FieldOfView.trustedRadius(lens)).isBetween(0.97, 1.0);
    assertThat(new FieldOfView(camera).sees(new Vec3(Math.sqrt(3), 0, 1))).isFalse();
  }

  @Test
  void aMissingDepthRangeIsGuessedAroundWhatTheCamerasLookAt() {
    Rig rig = new Rig("test", null, null, null, null, null, arc(8, 5).cameras());
    DepthRange range = LayoutPlanner.plan(rig).viewRig().depthRange();

    assertThat(range.near()).isBetween(RADIUS / 3, RADIUS * 0.8);
    assertThat(range.far()).isBetween(RADIUS * 1.5, RADIUS * 4);
  }

  @Test
  void aRingIsClosedOnlyIfItGoesAllTheWayRound() {
    ViewRig ring = LayoutPlanner.plan(arc(1024, 360.0 / 1024)).viewRig();
    assertThat(ring.closed()).isTrue();
    assertThat(ring.names()).startsWith("c0", "c1").endsWith("c1023");
    assertThat(LayoutPlanner.plan(arc(6, 60)).viewRig().closed()).isTrue();
    assertThat(LayoutPlanner.plan(arc(19, 15)).viewRig().closed()).isFalse();
  }
}
