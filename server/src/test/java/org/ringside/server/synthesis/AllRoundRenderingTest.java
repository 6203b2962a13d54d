package org.ringside.server.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;

/** The inside of a painted globe of radius 3, ray-traced, with or without a bright ball in it. */
class AllRoundRenderingTest {
  private static final Size SIZE = new Size(192, 96);
  private static final Vec3 BALL = new Vec3(0, 0, 1.2);
  private static final Vec3 ASIDE = new Vec3(0.1, -0.15, 0.1);
  private static final Mat3 TILTED = Mat3.rotation(new Vec3(1, 2, 3), 0.8);
  private static final Camera LEFT = whole(Mat3.IDENTITY, new Vec3(-0.3, 0, 0));
  private static final Camera RIGHT = whole(TILTED, new Vec3(0.3, 0, 0));

  @ParameterizedTest
  @ValueSource(doubles = {0, 90, 180, 270})
  void aPinholeSeesNeitherTheSeamNorThePoles(double pitchDegrees) {
    Camera target = pinhole(Mat3.rotation(new Vec3(1, 0, 0), Math.toRadians(pitchDegrees)), ASIDE);

    assertTrueEverywhere(target, List.of(view(LEFT, 0)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {360, 350, 180})
  void aSphereIsDrawnWholeOrInPart(double degrees) {
    SphereCoverage coverage = new SphereCoverage(-30, degrees - 30, -90, 90);

    assertTrueEverywhere(Camera.spherical(SIZE, coverage, TILTED, ASIDE), List.of(view(LEFT, 0)));
  }

  @Test
  void halvesBackToBackMakeAWholeAtEitherOnesPlace() {
    SphereCoverage half = new SphereCoverage(-95, 95, -90, 90);
    Mat3 backwards = Mat3.rotation(new Vec3(0, 1, 0), Math.PI);
    Camera front = Camera.spherical(SIZE, half, Mat3.IDENTITY, Vec3.ZERO);
    Camera back = Camera.spherical(SIZE, half, backwards, new Vec3(0, 0, 0.02));

    assertTrueEverywhere(whole(TILTED, Vec3.ZERO), List.of(view(front, 0), view(back, 0)));
  }

  @Test
  void atAViewThePictureIsThatView() {
    List<SourceView> views = List.of(view(LEFT, 0.3), view(RIGHT, 0.3));

    Picture drawn = new ViewRenderer().render(RIGHT, views);

    assertThat(worstDifference(drawn, views.get(1).picture())).isLessThanOrEqualTo(1);
  }

  @Test
  void whatTheNearCameraCannotSeeComesFromTheOther() {
    Camera target = pinhole(Mat3.IDENTITY, new Vec3(-0.1, 0, 0));
    Picture truth = view(target, 0.3).picture();

    Picture alone = new ViewRenderer().render(target, List.of(view(LEFT, 0.3)));
    Picture both = new ViewRenderer().render(target, List.of(view(LEFT, 0.3), view(RIGHT, 0.3)));

    assertThat(Psnr.ofLuma(both, truth, 0)).isGreaterThan(Psnr.ofLuma(alone, truth, 0) + 1);
  }

  private static void assertTrueEverywhere(Camera target, List<SourceView> views) {
    Picture drawn = new ViewRenderer().render(target, views);
    assertThat(worstDifference(drawn, view(target, 0).picture())).isLessThanOrEqualTo(3);
  }

  private static int worstDifference(Picture a, Picture b) {
    return IntStream.range(0, a.luma().length)
        .map(i -> Math.abs((a.luma()[i] & 255) - (b.luma()[i] & 255)))
        .max()
        .orElseThrow();
  }

  private static Camera whole(Mat3 rotation, Vec3 position) {
    return Camera.spherical(SIZE, SphereCoverage.WHOLE, rotation, position);
  }

  private static Camera pinhole(Mat3 rotation, Vec3 position) {
    return new Camera(new Size(80, 60), new Intrinsics(40, 40, 39.5, 29.5), rotation, position);
  }

  private static SourceView view(Camera camera, double ballRadius) {
    Picture picture = new Picture(camera.size());
    DepthMap depth = new DepthMap(camera.size());
    for (int y = 0, i = 0; y < camera.size().height(); y++) {
      for (int x = 0; x < camera.size().width(); x++, i++) {
        double sum = 0;
        for (int part = 0; part < 4; part++) {
          Vec3 point =
              hit(camera, x + part % 2 * 0.5 - 0.25, y + (part >> 1) * 0.5 - 0.25, ballRadius);
          double waves = Math.sin(3 * point.x() + point.y()) * Math.cos(point.z() - point.y());
          sum += point.length() < 2 ? 180 : 100 + 60 * waves;
        }
        picture.luma()[i] = (byte) Math.round(sum / 4);
        depth.inverseDepth()[i] = (float) (1 / camera.project(hit(camera, x, y, ballRadius)).z());
      }
    }
    return new SourceView(camera, picture, depth);
  }

  private static Vec3 hit(Camera camera, double x, double y, double ballRadius) {
    Vec3 ray = camera.ray(x, y).normalised();
    double toBall = meet(camera.position().minus(BALL), ray, ballRadius, -1);
    return camera
        .position()
        .plus(ray.times(toBall > 0 ? toBall : meet(camera.position(), ray, 3, 1)));
  }

  /** The distance to a sphere about the origin, on its near side (−1) or its far side (1). */
  private static double meet(Vec3 from, Vec3 ray, double radius, int side) {
    double along = from.dot(ray);
    return side * Math.sqrt(along * along + radius * radius - from.dot(from)) - along;
  }
}
