package org.ringside.model.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SphericalCameraTest {
  private static final Size SIZE = new Size(1024, 512);

  @Test
  void forwardIsTheCentreRightAQuarterTurnOnAndUpTheTop() {
    Camera camera = Camera.spherical(SIZE, SphereCoverage.WHOLE, Mat3.IDENTITY, Vec3.ZERO);

    assertNear(camera.project(new Vec3(0, 0, 2)), new Vec3(511.5, 255.5, 2));
    assertNear(camera.project(new Vec3(3, 0, 0)), new Vec3(767.5, 255.5, 3));
    assertNear(camera.project(new Vec3(-1, -Math.sqrt(2), -1)), new Vec3(127.5, 127.5, 2));
    assertNear(camera.ray(100, -0.5), new Vec3(0, -1, 0));
    assertThat(camera.scaledTo(new Size(342, 170)).wraps()).isTrue();
  }

  @Property(tries = 100, seed = "1")
  void aPartThatStraddlesTheBackGivesItsPixelsBack(
      @ForAll @DoubleRange(min = 0, max = 1023) double x,
      @ForAll @DoubleRange(min = 0, max = 511) double y) {
    Camera camera =
        Camera.spherical(
            SIZE,
            new SphereCoverage(90, 270, -30, 90),
            Mat3.rotation(new Vec3(1, 2, 3), 0.7),
            new Vec3(1, -2, 0.5));

    assertNear(camera.project(camera.unproject(x, y, 2.5)), new Vec3(x, y, 2.5));
    assertThat(camera.wraps()).isFalse();
  }

  private static void assertNear(Vec3 actual, Vec3 expected) {
    assertThat(actual.distanceTo(expected)).as("%s", actual).isLessThan(1e-8);
  }
}
