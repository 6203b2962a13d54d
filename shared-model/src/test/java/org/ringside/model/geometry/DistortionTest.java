package org.ringside.model.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistortionTest {
  /** Where each shows the point (0.6, -0.35, 1). */
  private static final String LENSES =
      """
      # By OpenCV 4.6.
      OPENCV,  -.2 .05 .002 -.003 .01 .02 -.01 .004 .003 -.001 .002 .0015 .03 -.02, .54316767, -.31445365
      FISHEYE, -.05 .01 -.004 .001, .51535949, -.30062637
      # COLMAP 3.8 finds no error at these.
      THIN_PRISM_FISHEYE, -.05 .01 .002 -.003 -.004 .001 .005 -.002, .51380496, -.29928955
      FOV, .9, .56726552, -.33090489
      # By the formulas of Metashape and of later COLMAPs, in Python.
      POLYNOMIAL, -.2 .05 .002 -.003 .01 .02 .5 -.3, .54519871, -.31789128
      FISHEYE624, -.05 .01 -.004 .001 .0005 -.0001 .002 -.003 .003 -.001 .002 .0015, .51900627, -.30195522
      EQUISOLID, .18 .03 .002 -.003 -.02 .001, 0.54783169, -0.31947914
      DIVISION, -.2, .55114512, -.32150132
      EUCM, .6 1.1, .52523726, -.30638840
      """;

  private static Distortion lens(LensModel model, String terms) {
    return new Distortion(
        model, Stream.of(terms.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @CsvSource(textBlock = LENSES)
  void aLensShowsAPointWhereItsMakersToolDoes(LensModel model, String terms, double x, double y) {
    assertThat(lens(model, terms).distort(0.6, -0.35).distanceTo(new Vec3(x, y, 1)))
        .isLessThan(1e-8);
  }

  @ParameterizedTest
  @CsvSource(textBlock = LENSES)
  void undistortingUndoesItOutToTheRim(LensModel model, String terms) {
    Distortion lens = lens(model, terms);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      double radius = Math.tan(Math.toRadians(random.nextDouble() * (model.isWide() ? 84 : 45)));
      Vec3 ideal = new Vec3(radius * Math.cos(i), radius * Math.sin(i), 1);
      Vec3 shown = lens.distort(ideal.x(), ideal.y());
      assertThat(lens.undistort(shown.x(), shown.y()).angleToRadians(ideal)).isLessThan(1e-8);
    }
  }

  @Test
  void whatAFisheyeSeesBehindItCountsAsItsRim() {
    Vec3 ray = new Distortion(LensModel.FISHEYE).undistort(0, 1.8);
    assertThat(Math.toDegrees(Math.atan(ray.y()))).isCloseTo(85, within(1e-6));
  }
}
