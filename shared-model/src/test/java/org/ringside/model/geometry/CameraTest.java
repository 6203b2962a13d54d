package org.ringside.model.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class CameraTest {
  private static final Camera CAMERA =
      new Camera(
          new Size(1280, 720),
          new Intrinsics(1000, 1010, 639.5, 350),
          new Distortion(-0.2, 0.07, 0.001, -0.002, 0.01, 0.02, 0, 0),
          Mat3.rotation(new Vec3(0, 1, 0), 0.3),
          new Vec3(1, -0.5, -2));

  @Test
  void projectsAsOpenCvDoes() {
    // cv2.projectPoints of OpenCV 4.6 with the same lens and pose.
    Vec3 pixel = CAMERA.project(new Vec3(1.4, 0.3, 2));
    assertThat(pixel.x()).isCloseTo(1041.636757, within(1e-5));
    assertThat(pixel.y()).isCloseTo(558.184796, within(1e-5));
  }

  @Property(seed = "5", tries = 200)
  void aPixelSurvivesTheWayIntoTheWorldAndBack(
      @ForAll @DoubleRange(max = 1279) double x, @ForAll @DoubleRange(max = 719) double y) {
    assertThat(CAMERA.project(CAMERA.unproject(x, y, 3)).distanceTo(new Vec3(x, y, 3)))
        .isLessThan(1e-6);
  }

  @Test
  void scalingKeepsThePicturesCornersAtItsCorners() {
    Vec3 corner = CAMERA.scaledTo(new Size(320, 180)).project(CAMERA.unproject(1279.5, -0.5, 3));
    assertThat(corner.distanceTo(new Vec3(319.5, -0.5, 3))).isLessThan(1e-6);
  }
}
