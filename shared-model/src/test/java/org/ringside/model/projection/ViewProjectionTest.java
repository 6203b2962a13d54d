package org.ringside.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Circle;
import org.ringside.model.layout.View;

class ViewProjectionTest {
  private static final Size SIZE = new Size(960, 540);

  @Test
  void theCircularProjectionGivesTheWorkedExample() {
    Circle circle = new Circle(Vec3.ZERO, 4.5, Mat3.IDENTITY);
    Intrinsics lens = new Intrinsics(900, 900, 480, 270);
    View from = onCircle(circle, 0, lens);
    View toTheRight = onCircle(circle, -0.2, lens);
    Projected seen = new Projected();

    new CircularProjection(from, toTheRight, 4.5).project(600, 100, 1 / 5.2, seen);

    assertThat(toTheRight.camera().position().x()).isPositive();
    assertThat(seen.x).isCloseTo(625.9348, within(5e-5));
    assertThat(seen.y).isCloseTo(94.8916, within(5e-5));
    assertThat(1 / seen.inverseDepth).isCloseTo(5.0483, within(5e-5));
  }

  @Property(seed = "11", tries = 300)
  void theSimplifiedProjectionAgreesWithTheFullOne(@ForAll long seed) {
    Random random = new Random(seed);
    Circle circle = new Circle(vector(random), random.nextDouble(2, 9), rotation(random, 3));
    double angle = random.nextDouble(-3.2, 3.2);
    View from = onCircle(circle, angle, lens(random));
    View to = onCircle(circle, angle + random.nextDouble(-0.6, 0.6), lens(random));

    assertAgrees(
        new CircularProjection(from, to, circle.radius()), from.camera(), to.camera(), random);
    assertAgrees(
        new FullProjection(from.camera(), to.camera()), from.camera(), to.camera(), random);
  }

  @Property(seed = "12", tries = 200)
  void theLinearProjectionAgreesWithTheFullOne(@ForAll long seed) {
    Random random = new Random(seed);
    Mat3 rotation = rotation(random, 3);
    Vec3 origin = vector(random);
    View[] views = new View[2];
    for (int index = 0; index < 2; index++) {
      double place = random.nextDouble(-1, 1);
      Camera camera =
          new Camera(SIZE, lens(random), rotation, origin.plus(rotation.row0().times(place)));
      views[index] = new View("v", camera, place, Rect.covering(SIZE));
    }

    assertAgrees(
        new LinearProjection(views[0], views[1]), views[0].camera(), views[1].camera(), random);
  }

  @Property(seed = "13", tries = 200)
  void theFullProjectionTakesAnyTwoCameras(@ForAll long seed) {
    Random random = new Random(seed);
    Camera from =
        new Camera(
            SIZE,
            new Intrinsics(700, 720, 400, 300),
            rotation(random, 0.2),
            vector(random).times(0.1));
    Camera to = new Camera(SIZE, lens(random), rotation(random, 0.2), vector(random).times(0.1));

    assertAgrees(new FullProjection(from, to), from, to, random);
  }

  /** The expected pixel comes by way of the world point. */
  private static void assertAgrees(
      ViewProjection projection, Camera from, Camera to, Random random) {
    double x = random.nextDouble(SIZE.width());
    double y = random.nextDouble(SIZE.height());
    double depth = random.nextDouble(2, 12);
    Vec3 expected = to.project(from.unproject(x, y, depth));
    Projected seen = new Projected();
    projection.project(x, y, 1 / depth, seen);
    assertThat(new Vec3(seen.x, seen.y, 1 / seen.inverseDepth).distanceTo(expected))
        .isLessThan(1e-7);
  }

  private static View onCircle(Circle circle, double angle, Intrinsics lens) {
    Camera camera = new Camera(SIZE, lens, circle.worldToViewAt(angle), circle.positionAt(angle));
    return new View("v", camera, angle, Rect.covering(SIZE));
  }

  private static Intrinsics lens(Random random) {
    return new Intrinsics(900, 910, random.nextDouble(300, 660), 190);
  }

  private static Vec3 vector(Random random) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  private static Mat3 rotation(Random random, double mostRadians) {
    return Mat3.rotation(vector(random), random.nextDouble(mostRadians));
  }
}
