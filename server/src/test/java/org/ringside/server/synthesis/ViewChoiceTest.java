package org.ringside.server.synthesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;

class ViewChoiceTest {
  private static final CardScene SCENE = new CardScene(1);
  private static final double SUBJECT_DEPTH = 4.4;
  private static final List<Camera> GRID =
      IntStream.range(0, 9).mapToObj(i -> at(i % 3 * 0.3, Math.floorDiv(i, 3) * 0.3, -4)).toList();

  @Test
  void onAnUnevenArcTheCamerasOnEitherSideShareThePictureByAngle() {
    assertThat(weights(SCENE.cameraAt(4), arc(0, 2, 12, 17)))
        .containsExactly(new double[] {0, 0.8, 0.2, 0}, within(0.01));
  }

  @Test
  void aClosedRingBlendsItsLastCameraWithItsFirstAndIgnoresThoseOpposite() {
    assertThat(weights(SCENE.cameraAt(337.5), arc(0, 45, 90, 135, 180, 225, 270, 315)))
        .containsExactly(new double[] {0.5, 0, 0, 0, 0, 0, 0, 0.5}, within(1e-9));
  }

  @Test
  void theMiddleOfAGridsCellIsDrawnFromItsFourCorners() {
    assertThat(weights(at(0.15, 0.15, -4), GRID))
        .containsExactly(new double[] {0.25, 0.25, 0, 0.25, 0.25, 0, 0, 0, 0}, within(1e-6));
  }

  @Test
  void twoCamerasInOnePlaceShareIt() {
    assertThat(weights(SCENE.cameraAt(5), arc(0, 5, 5))).containsExactly(0, 0.5, 0.5);
  }

  @Test
  void aWideChoiceAddsTheNextCamerasWithSmallerShares() {
    ViewChoice choice =
        ViewChoice.widelyAround(SCENE.cameraAt(12), arc(0, 5, 10, 15, 20, 25), SUBJECT_DEPTH);

    assertThat(choice.shares()).map(ViewChoice.Share::index).containsExactly(2, 3, 1, 4);
  }

  @Property(seed = "5", tries = 300)
  void aSmallMoveChangesNoShareMuch(
      @ForAll @DoubleRange(min = -0.5, max = 1) double x,
      @ForAll @DoubleRange(min = -0.5, max = 1) double y,
      @ForAll @DoubleRange(min = -5, max = -3) double z) {
    double[] before = weights(at(x, y, z), GRID);

    assertThat(DoubleStream.of(before).sum()).isCloseTo(1, within(1e-9));
    assertThat(weights(at(x + 1e-4, y - 1e-4, z), GRID)).containsExactly(before, within(0.01));
  }

  private static double[] weights(Camera target, List<Camera> cameras) {
    double[] weights = new double[cameras.size()];
    for (ViewChoice.Share share : ViewChoice.around(target, cameras, SUBJECT_DEPTH).shares()) {
      weights[share.index()] = share.weight();
    }
    return weights;
  }

  private static List<Camera> arc(double... degrees) {
    return DoubleStream.of(degrees).mapToObj(SCENE::cameraAt).toList();
  }

  private static Camera at(double x, double y, double z) {
    Camera front = SCENE.cameraAt(0);
    return new Camera(front.size(), front.intrinsics(), front.worldToCamera(), new Vec3(x, y, z));
  }
}
