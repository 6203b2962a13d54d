package org.ringside.server.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.server.simulate.scene.Scene;
import org.ringside.server.sync.RigInstant.Shot;

class SimulatorTest {
  private static final Size SIZE = new Size(320, 180);
  private static final Simulator STAGE = Simulator.of("stage", SIZE, 8);

  @Test
  void theCamerasStandFiveDegreesApartAndEachALittleOff() {
    for (int index = 0; index < 8; index++) {
      double angle = Math.toRadians(5 * (index - 3.5));
      Vec3 planned = new Vec3(4.5 * Math.sin(angle), 1.6, 4.5 * Math.cos(angle));
      Camera camera = camera(STAGE, index);
      assertThat(camera.position().distanceTo(planned)).isBetween(0.005, 0.06);
      double aimError = camera.forward().angleToRadians(new Vec3(0, 1.05, 0).minus(planned));
      assertThat(Math.toDegrees(aimError)).isBetween(0.1, 1.8);
    }
  }

  @Test
  void theFiguresMoveOverATenthOfEveryPictureFromOneFrameToTheNext() {
    for (int camera = 0; camera < 8; camera++) {
      for (int frame = 0; frame < 900; frame += 149) {
        float[] before = depth(STAGE.shot(camera, frame));
        float[] after = depth(STAGE.shot(camera, frame + 1));
        long moved = IntStream.range(0, after.length).filter(i -> before[i] != after[i]).count();
        assertThat(moved).isGreaterThan(SIZE.area() / 10);
      }
    }
  }

  @Test
  void theDanceDoesNotRepeatWithinAMinute() {
    Camera small = camera(STAGE, 3).scaledTo(new Size(64, 36));
    Picture first = STAGE.truth(small, 0).colour();
    for (int frame = 10; frame < 1800; frame += 5) {
      assertThat(Psnr.ofLuma(first, STAGE.truth(small, frame).colour(), 0)).isLessThan(30);
    }
  }

  @Test
  void aLoopEndsWhereItBegan() {
    for (String scene : Scene.NAMES) {
      Simulator loop = Simulator.looping(scene, 4);
      Camera camera = camera(loop, 2).scaledTo(new Size(160, 90));
      int frames = (int) (4 * loop.fps());
      Picture first = loop.truth(camera, 0).colour();
      assertThat(Psnr.ofLuma(first, loop.truth(camera, frames).colour(), 0)).isGreaterThan(60);
      assertThat(Psnr.ofLuma(first, loop.truth(camera, frames / 3).colour(), 0))
          .isLessThan(camera.isSpherical() ? 45 : 35);
    }
  }

  @Test
  void noiseHasItsDeviationAndIsTheSameOnlyForTheSameCameraAndFrame() {
    double[] noise = noise(2, 7, 0);
    assertThat(Arrays.stream(noise).average().orElseThrow()).isCloseTo(0, within(0.03));
    assertThat(Math.sqrt(meanProduct(noise, noise))).isCloseTo(1.5, within(0.03));
    assertThat(Math.sqrt(meanProduct(noise(2, 7, 1), noise(2, 7, 1))))
        .isCloseTo(0.75, within(0.03));
    assertThat(noise(2, 7, 0)).isEqualTo(noise);
    assertThat(meanProduct(noise, noise(3, 7, 0))).isCloseTo(0, within(0.05));
    assertThat(meanProduct(noise, noise(2, 8, 0))).isCloseTo(0, within(0.05));
  }

  @Test
  void everyPixelOfEverySceneSeesASurfaceWithinATightDepthRange() {
    for (String scene : Scene.NAMES) {
      Size usual = Simulator.usualSize(scene);
      int count = Simulator.usualCameras(scene);
      Simulator simulator =
          Simulator.of(scene, new Size(usual.width() / 4, usual.height() / 4), count);
      DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
      for (int shot = 0; shot < 10 * count; shot++) {
        for (float inverse : depth(simulator.shot(shot % count, shot / count * 97L))) {
          seen.accept(1 / inverse);
        }
      }
      DepthRange range = Objects.requireNonNull(simulator.rig().depthRange());
      // The range allows for boxes round the figures, which count for more close to a cluster.
      double slack = camera(simulator, 0).isSpherical() ? 1.35 : 1.2;
      assertThat(seen.getMin()).as(scene).isBetween(range.near(), range.near() * slack);
      assertThat(seen.getMax()).as(scene).isBetween(range.far() / 1.1, range.far());
    }
  }

  @Test
  void theBlindsSpanAHundredAndFiftyPixelsOfDisparity() {
    Simulator blinds = Simulator.of("blinds", Simulator.usualSize("blinds"), 8);
    DepthRange range = Objects.requireNonNull(blinds.rig().depthRange());
    double baseline = camera(blinds, 0).position().distanceTo(camera(blinds, 1).position());
    double span =
        camera(blinds, 0).intrinsics().fx() * baseline * (1 / range.near() - 1 / range.far());
    assertThat(camera(blinds, 0).size().width()).isEqualTo(900);
    assertThat(span).isCloseTo(150, within(20.0));
  }

  @Test
  void aSphericalCameraSeesWhatAPinholeSeesAcrossItsSeamAndAtItsPoles() {
    Simulator room = Simulator.of("room", new Size(128, 64), 3);
    Vec3 place = new Vec3(0.1, 1.4, 0.2);
    // Its seam runs through the dancer before the windows.
    Camera sphere = Camera.spherical(new Size(128, 64), SphereCoverage.WHOLE, Mat3.IDENTITY, place);
    float[] distances = depth(room.truth(sphere, 5));
    for (int[] pixel : new int[][] {{0, 30}, {127, 30}, {1, 26}, {126, 34}, {40, 0}, {90, 63}}) {
      Vec3 ray = sphere.ray(pixel[0], pixel[1]);
      Vec3 right = ray.cross(new Vec3(1, 0, 1)).normalised();
      Camera pinhole =
          new Camera(
              new Size(3, 3),
              new Intrinsics(9, 9, 1, 1),
              new Mat3(right, ray.cross(right), ray),
              place);
      assertThat(distances[pixel[1] * 128 + pixel[0]])
          .isCloseTo(depth(room.truth(pinhole, 5))[4], within(1e-4f));
    }
  }

  @Test
  void aDistortedSkewedCameraOfOddSizeFindsTheFloorAtHeightZero() {
    Camera tilted = camera(STAGE, 0);
    Camera camera =
        new Camera(
            new Size(161, 121),
            new Intrinsics(170, 165, 75, 55, 3),
            new Distortion(-0.2, 0.05, 0.003, -0.002, 0, 0, 0, 0),
            Mat3.rotation(new Vec3(1, 0, 0), 0.3).times(tilted.worldToCamera()),
            new Vec3(-1, 1.2, 4));
    float[] inverse = depth(STAGE.truth(camera, 0));
    for (int x = 0; x < 161; x++) {
      Vec3 point = camera.unproject(x, 120, 1.0 / inverse[120 * 161 + x]);
      assertThat(point.y()).isCloseTo(0, within(1e-5));
    }
  }

  @Test
  void aPointHasTheSameDepthAndColourFromAnotherCamera() {
    Camera from = camera(STAGE, 2);
    Camera to = camera(STAGE, 3);
    Shot first = STAGE.truth(from, 33);
    Shot second = STAGE.truth(to, 33);
    DoubleSummaryStatistics lumaErrors = new DoubleSummaryStatistics();
    int compared = 0;
    for (int i = 0; i < SIZE.area(); i++) {
      int row = i / SIZE.width();
      Vec3 there = to.project(from.unproject(i % SIZE.width(), row, 1.0 / depth(first)[i]));
      int x = (int) Math.round(there.x());
      int y = (int) Math.round(there.y());
      boolean onCentre = Math.hypot(there.x() - x, there.y() - y) < 0.1;
      if (onCentre && x >= 0 && y >= 0 && x < SIZE.width() && y < SIZE.height()) {
        compared++;
        int j = y * SIZE.width() + x;
        if (Math.abs(there.z() * depth(second)[j] - 1) < 0.003) {
          lumaErrors.accept(
              Math.abs((first.colour().luma()[i] & 255) - (second.colour().luma()[j] & 255)));
        }
      }
    }
    double hidden = 1 - (double) lumaErrors.getCount() / compared;
    assertThat(hidden).isBetween(0.03, 0.2);
    assertThat(lumaErrors.getAverage()).isLessThan(2);
  }

  @Test
  void edgesAreAsSmoothAsThoseOfAPictureFourTimesTheSizeBlurredByTheLens() {
    Simulator bare = Simulator.of("bare", SIZE, 1);
    Camera camera = camera(bare, 0);
    Picture fine = bare.truth(camera.scaledTo(new Size(1280, 720)), 12).colour();
    Picture reduced = new Picture(SIZE);
    for (int y = 1; y < SIZE.height() - 1; y++) {
      for (int x = 1; x < SIZE.width() - 1; x++) {
        reduced.luma()[y * SIZE.width() + x] = (byte) Math.round(gaussianMean(fine, 4 * x, 4 * y));
      }
    }
    assertThat(Psnr.ofLuma(reduced, bare.truth(camera, 12).colour(), 1)).isGreaterThan(45);
  }

  /** In linear light, about the middle of the 4×4 pixels from (left, top). */
  private static double gaussianMean(Picture picture, int left, int top) {
    double sum = 0;
    double weights = 0;
    for (int y = -4; y < 8; y++) {
      for (int x = -4; x < 8; x++) {
        double weight = Math.exp(-Math.pow(Math.hypot(x - 1.5, y - 1.5) / (4 * 0.45), 2) / 2);
        int luma = picture.luma()[(top + y) * picture.size().width() + left + x] & 255;
        sum += weight * (luma - 16) * (luma - 16);
        weights += weight;
      }
    }
    return 16 + Math.sqrt(sum / weights);
  }

  private static double[] noise(int camera, int frame, int plane) {
    byte[] noisy = STAGE.shot(camera, frame).colour().plane(plane);
    byte[] clean = STAGE.truth(camera(STAGE, camera), frame).colour().plane(plane);
    return IntStream.range(0, noisy.length)
        .mapToDouble(i -> (noisy[i] & 255) - (clean[i] & 255))
        .toArray();
  }

  private static double meanProduct(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).average().orElseThrow();
  }

  private static Camera camera(Simulator simulator, int index) {
    return simulator.rig().cameras().get(index).calibration();
  }

  private static float[] depth(Shot shot) {
    return Objects.requireNonNull(shot.depth()).inverseDepth();
  }
}
