package org.ringside.server.rectify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.View;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.server.sync.RigInstant.Shot;

class RectifierTest {
  private static final Size SIZE = new Size(160, 120);
  private static final DepthRange RANGE = new DepthRange(1, 8);
  private static final Intrinsics LENS = new Intrinsics(200, 200, 79.5, 59.5);
  private static final Camera VIEW = new Camera(SIZE, LENS, Mat3.IDENTITY, Vec3.ZERO);

  private static Shot rectify(Camera real, Camera view, Shot shot) {
    return rectify(rectifier(real, view), view.size(), shot);
  }

  private static Shot rectify(Rectifier rectifier, Size size, Shot shot) {
    Shot out = new Shot(new Picture(size), new DepthMap(size));
    rectifier.rectify(shot.colour(), shot.depth(), out.colour(), out.depth());
    return out;
  }

  private static Rectifier rectifier(Camera real, Camera view) {
    return new Rectifier(real, new View("v", view, 0, Rect.covering(view.size())), RANGE);
  }

  private static Camera movedBy(Vec3 position) {
    return new Camera(SIZE, LENS, Mat3.IDENTITY, position);
  }

  /** A wall at z = 4 with waves of colour on it. */
  private static Shot wall(Camera camera) {
    Shot shot = new Shot(new Picture(camera.size()), new DepthMap(camera.size()));
    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Size size = shot.colour().planeSize(plane);
      Camera sampled = camera.scaledTo(size);
      for (int i = 0; i < size.area(); i++) {
        Vec3 ray = sampled.ray(i % size.width(), Math.floorDiv(i, size.width()));
        double depth = (4 - camera.position().z()) / ray.z();
        Vec3 point = camera.position().plus(ray.times(depth)).times(30.0 / (plane + 1));
        shot.colour().plane(plane)[i] =
            (byte) Math.round(128 + 45 * Math.sin(point.x()) + 45 * Math.cos(point.y()));
        if (plane == 0) {
          shot.depth().inverseDepth()[i] = (float) (1 / depth);
        }
      }
    }
    return shot;
  }

  /** A white post at z = 1, in columns 60 to 99, before a dark wall at z = 8. */
  private static Shot post() {
    Shot shot = new Shot(new Picture(SIZE), new DepthMap(SIZE));
    for (int i = 0; i < SIZE.area(); i++) {
      boolean onPost = i % 160 >= 60 && i % 160 < 100;
      shot.colour().luma()[i] = (byte) (onPost ? 235 : 40);
      shot.depth().inverseDepth()[i] = onPost ? 1 : 0.125f;
    }
    return shot;
  }

  @Test
  void aViewThatEqualsItsCameraIsACopy() {
    Shot in = wall(VIEW);
    Shot out = rectify(VIEW, VIEW, in);
    assertThat(out.colour().luma()).isEqualTo(in.colour().luma());
    assertThat(out.depth().inverseDepth()).isEqualTo(in.depth().inverseDepth());
  }

  @Test
  void aSidewaysCameraIsTurnedWithoutLossAndWithoutDepth() {
    Mat3 upToTheRight = new Mat3(new Vec3(0, -1, 0), new Vec3(1, 0, 0), new Vec3(0, 0, 1));
    Size tall = new Size(120, 160);
    Camera real = new Camera(tall, new Intrinsics(200, 200, 59.5, 79.5), upToTheRight, Vec3.ZERO);
    Picture noise = new Picture(tall);
    new Random(1).nextBytes(noise.luma());

    byte[] turned = rectify(real, VIEW, new Shot(noise, new DepthMap(tall))).colour().luma();

    for (int i = 0; i < turned.length; i++) {
      assertThat(turned[i]).isEqualTo(noise.luma()[i % 160 * 120 + 119 - i / 160]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 88, 183, 270})
  void aMovedTurnedAndDistortedCameraShowsWhatTheViewWould(int rollDegrees) {
    Mat3 pose =
        Mat3.rotation(new Vec3(0, 0, 1), Math.toRadians(rollDegrees))
            .times(Mat3.rotation(new Vec3(1, 1, 0), 0.05));
    Camera real =
        new Camera(
            new Size(200, 196),
            new Intrinsics(190, 195, 97, 101, 0.7),
            new Distortion(-0.2, 0.05, 0.002, -0.003, 0.01, 0.02, 0, 0),
            pose,
            new Vec3(0.1, -0.05, 0.08));

    Shot out = rectify(real, VIEW, wall(real));

    for (int plane = 0; plane < Picture.PLANES; plane++) {
      Psnr psnr = new Psnr();
      psnr.add(out.colour(), wall(VIEW).colour(), plane, 0);
      assertThat(psnr.decibels()).isGreaterThan(46);
    }
    for (float inverseDepth : out.depth().inverseDepth()) {
      assertThat(inverseDepth).isCloseTo(0.25f, within(1e-4f));
    }
  }

  @Test
  void aNearPostMovesByItsDisparityAndLeavesBackgroundBehind() {
    // Disparity is 200 px × 0.04 / depth: 8 px for the post and 1 px for the wall.
    Shot out = rectify(movedBy(new Vec3(0.04, 0, 0)), VIEW, post());
    for (int x = 0; x < 160; x++) {
      boolean onPost = x >= 68 && x < 108;
      assertThat(out.colour().luma()[60 * 160 + x] & 255)
          .as("x = %d", x)
          .isEqualTo(onPost ? 235 : 40);
      assertThat(out.depth().inverseDepth()[60 * 160 + x]).isEqualTo(onPost ? 1 : 0.125f);
    }
  }

  @Test
  void theBackgroundDoesNotShowThroughAStretchedObject() {
    Camera zoomed =
        new Camera(SIZE, new Intrinsics(260, 260, 79.5, 59.5), Mat3.IDENTITY, Vec3.ZERO);
    float[] depth =
        rectify(movedBy(new Vec3(0.05, 0.03, 0)), zoomed, post()).depth().inverseDepth();
    // The post spans 52 px, centred 13 px to the right of the middle.
    for (int y = 1; y < 119; y++) {
      assertThat(Arrays.copyOfRange(depth, y * 160 + 68, y * 160 + 118)).containsOnly(1f);
    }
  }

  @Test
  void theResultDoesNotDependOnEarlierPictures() {
    Camera real = movedBy(new Vec3(0.05, -0.02, 0.03));
    Rectifier rectifier = rectifier(real, VIEW);
    Shot first = rectify(rectifier, SIZE, post());
    rectify(rectifier, SIZE, wall(real));
    Shot again = rectify(rectifier, SIZE, post());

    assertThat(again.colour().luma()).isEqualTo(first.colour().luma());
    assertThat(again.depth().inverseDepth()).isEqualTo(first.depth().inverseDepth());
  }

  @Test
  void brokenDepthStillGivesEveryPixelADepth() {
    Shot in = post();
    float[] broken = {0, -1, Float.NaN, Float.POSITIVE_INFINITY, 1e20f, 0.5f};
    Random random = new Random(2);
    for (int i = 0; i < SIZE.area(); i++) {
      in.depth().inverseDepth()[i] = broken[random.nextInt(broken.length)];
    }
    for (float depth : rectify(movedBy(new Vec3(0.05, 0, 0.05)), VIEW, in).depth().inverseDepth()) {
      assertThat(depth).isPositive().isFinite();
    }
  }
}
