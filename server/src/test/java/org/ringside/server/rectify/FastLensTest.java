package org.ringside.server.rectify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

class FastLensTest {
  @ParameterizedTest
  @CsvSource({
    "FISHEYE, 600, -.05 .01 -.004 .001, RadialLens",
    "EUCM, 700, .6 1.1, RadialLens",
    "THIN_PRISM_FISHEYE, 600, -.05 .01 .002 -.003 -.004 .001 .005 -.002, LensTable",
    "POLYNOMIAL, 2500, -.09 -.07 .0003 -.0001 .11 -.07, LensTable",
    "OPENCV, 1500, -.2 .05 .002 -.003 .01 0 0 0 .003 -.001 .002 .001 .03 -.02, LensTable"
  })
  void itShowsEachPointWhereTheModelDoesInVectorsAndAlone(
      LensModel model, double focalPx, String terms, String kind) {
    Distortion exact =
        new Distortion(
            model, Stream.of(terms.split(" ")).mapToDouble(Double::parseDouble).toArray());
    Camera camera =
        new Camera(
            new Size(1920, 1080),
            new Intrinsics(focalPx, focalPx, 950, 545),
            exact,
            Mat3.IDENTITY,
            Vec3.ZERO);
    FastLens lens = FastLens.of(camera);
    Random random = new Random(3);
    List<Vec3> rays =
        Stream.generate(() -> camera.ray(random.nextInt(1920), random.nextInt(1080)))
            .filter(ray -> ray.angleToRadians(camera.forward()) < Math.toRadians(80))
            .limit(301)
            .toList();
    float[] xs = new float[rays.size()];
    float[] ys = new float[rays.size()];
    for (int i = 0; i < xs.length; i++) {
      xs[i] = (float) rays.get(i).x();
      ys[i] = (float) rays.get(i).y();
    }
    float[] aloneX = xs.clone();
    float[] aloneY = ys.clone();
    lens.distort(xs, ys, 0, xs.length);
    IntStream.range(0, xs.length).forEach(i -> lens.distort(aloneX, aloneY, i, i + 1));

    assertThat(lens.getClass().getSimpleName()).isEqualTo(kind);
    assertThat(xs).isEqualTo(aloneX);
    assertThat(ys).isEqualTo(aloneY);
    for (int i = 0; i < xs.length; i++) {
      assertThat(
              exact.distort(rays.get(i).x(), rays.get(i).y()).distanceTo(new Vec3(xs[i], ys[i], 1))
                  * focalPx)
          .isLessThan(0.06);
    }
  }
}
