package org.ringside.server.synthesis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;

class ViewRendererTest {
  private static final CardScene SCENE = new CardScene(1);
  private static final List<SourceView> PAIR = List.of(SCENE.viewAt(-4), SCENE.viewAt(4));

  @Test
  void exactlyAtAViewThePictureIsThatView() {
    Picture drawn = new ViewRenderer().render(PAIR.get(1).camera(), PAIR);

    assertThat(drawn.luma()).isEqualTo(PAIR.get(1).picture().luma());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 1, 1000})
  void midwayThePictureIsTrueInAnyUnitOfLength(double unit) {
    CardScene scene = new CardScene(unit);
    Camera target = scene.cameraAt(0);

    Picture drawn = new ViewRenderer().render(target, List.of(scene.viewAt(-4), scene.viewAt(4)));

    assertThat(Psnr.ofLuma(drawn, scene.picture(target), 0)).isGreaterThan(36);
  }

  @Test
  void aPatchOfFalseForegroundInOneViewIsOutvotedByTheColours() {
    SourceView left = SCENE.viewAt(-4);
    for (int y = 20; y < 110; y++) {
      Arrays.fill(left.depth().inverseDepth(), y * 240 + 20, y * 240 + 45, 1 / 3f);
    }
    Camera target = SCENE.cameraAt(0);

    Picture drawn = new ViewRenderer().render(target, List.of(left, PAIR.get(1)));

    assertThat(Psnr.ofLuma(drawn, SCENE.picture(target), 0)).isGreaterThan(34);
  }

  @Test
  void aTargetThatLooksAwayFromEverythingSeesBlack() {
    Camera front = SCENE.cameraAt(0);
    Camera away =
        new Camera(
            front.size(),
            front.intrinsics(),
            SCENE.cameraAt(180).worldToCamera(),
            front.position());

    assertThat(new ViewRenderer().render(away, PAIR).luma()).containsOnly(16);
  }

  @Test
  void theTargetMayHaveItsOwnSizeLensAndRoll() {
    Camera target =
        new Camera(
            new Size(151, 101),
            new Intrinsics(330, 310, 70, 52, 4),
            new Distortion(-0.4, 0.1, 0.01, 0, 0, 0, 0, 0),
            Mat3.rotation(new Vec3(0, 0, 1), 0.2),
            new Vec3(0.05, -0.03, -3.8));

    Picture drawn = new ViewRenderer().render(target, PAIR);

    assertThat(Psnr.ofLuma(drawn, SCENE.picture(target), 0)).isGreaterThan(33);
  }

  @Test
  void whatNoViewSawIsFilledFromTheBackground() {
    Camera target = SCENE.cameraAt(4);

    Picture drawn = new ViewRenderer().render(target, List.of(PAIR.get(0)));

    int cardEdge = (int) target.project(new Vec3(0.4, 0, 0)).x();
    for (int x = cardEdge + 4; x < cardEdge + 20; x++) {
      assertThat(drawn.luma()[68 * CardScene.SIZE.width() + x] & 255)
          .isBetween(35, CardScene.BRIGHTEST_WALL + 5);
    }
  }

  @Test
  void whatLiesOutsideAViewsValidPartComesFromTheOtherView() {
    SourceView left = PAIR.get(0);
    Picture spoilt = left.picture().copy();
    for (int i = 0; i < spoilt.luma().length; i++) {
      spoilt.luma()[i] = i / 240 < 20 ? (byte) 235 : spoilt.luma()[i];
    }
    SourceView cropped =
        new SourceView(left.camera(), spoilt, left.depth(), new Rect(0, 20, 240, 136));
    Camera target = SCENE.cameraAt(0);

    Picture drawn = new ViewRenderer().render(target, List.of(cropped, PAIR.get(1)));

    assertThat(Psnr.ofLuma(drawn, SCENE.picture(target), 16)).isGreaterThan(34);
  }
}
