package org.ringside.model.leadin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;

/**
 * Three views 0.1 apart on a line, with a focal length of 100. They see a wall at z = 4, which
 * moves 2.5 pixels from view to view, and a post at z = 1, which moves 10.
 */
class WarpTest {
  private static final Size SIZE = new Size(96, 16);
  private static final int LEFT = 0;
  private static final int MIDDLE = 1;
  private static final int RIGHT = 2;
  private static final int ROW = 8 * SIZE.width();
  private static final int POST_LUMA = 30;
  private static final ViewRig RIG =
      new ViewRig(
          Layout.LINEAR,
          Stream.of(-0.1, 0.0, 0.1).map(WarpTest::viewAt).toList(),
          null,
          false,
          new Vec3(0, -1, 0),
          new DepthRange(1, 4));

  @Test
  void aWallIsSampledBetweenPixels() {
    Warped warped = warpFrom(LEFT);
    for (int x = 4; x < 30; x++) {
      assertThat(warped.picture().luma()[ROW + x] & 255).isCloseTo(wallLuma(x), within(1));
    }
    assertThat(warped.picture().luma()[ROW + 45]).isEqualTo((byte) POST_LUMA);
  }

  @Test
  void whatThePostHidesFromOneReferenceComesFromTheNext() {
    // The post covers 40 to 55 here. From the left it also hides the next 7.5 pixels of wall.
    assertThat(warpFrom(LEFT).sources()[ROW + 59]).isEqualTo(Warped.HOLE);
    Warped both = warpFrom(LEFT, RIGHT);
    assertThat(both.sources()[ROW + 20]).isEqualTo((byte) 0);
    assertThat(both.sources()[ROW + 59]).isEqualTo((byte) 1);
    assertThat(both.picture().luma()[ROW + 59] & 255).isCloseTo(wallLuma(59), within(1));
  }

  @Test
  void depthMovesForwardAndItsGapsFillFromBehind() {
    Warped warped = new Warped(SIZE);
    DepthWarp.warp(RIG, MIDDLE, LEFT, depthOf(LEFT), warped);
    assertThat(warped.picture().luma()).isEqualTo(depthOf(MIDDLE).luma());
  }

  @Test
  void aLeadInTakesUnwarpedBlocksAndHolesFromThePlateAndIsNeverZero() {
    BlockMap blocks = new BlockMap(SIZE);
    blocks.setWarped(3, true);
    Picture leadIn = new Picture(SIZE);

    LeadIn.compose(warpFrom(LEFT), new Brightness(128, 5, 0, 0), blocks, new Picture(SIZE), leadIn);

    assertThat(leadIn.luma()[ROW + 50]).isEqualTo((byte) (POST_LUMA + 5));
    assertThat(leadIn.luma()[ROW + 59]).isEqualTo((byte) 1);
    assertThat(leadIn.luma()[ROW + 45]).isEqualTo((byte) 1);
  }

  private static Warped warpFrom(Integer... views) {
    List<ColourWarp.Reference> references =
        Stream.of(views)
            .map(view -> new ColourWarp.Reference(view, colourOf(view), depthOf(view)))
            .toList();
    Warped warped = new Warped(SIZE);
    new ColourWarp(RIG, MIDDLE, depthOf(MIDDLE), references).warp(BlockMap.allWarped(SIZE), warped);
    return warped;
  }

  private static Picture colourOf(int view) {
    Picture colour = new Picture(SIZE);
    for (int at = 0; at < SIZE.area(); at++) {
      int x = at % SIZE.width();
      colour.luma()[at] =
          (byte) (onPost(view, x) ? POST_LUMA : wallLuma(x + 2.5 * (view - MIDDLE)));
    }
    return colour;
  }

  private static Picture depthOf(int view) {
    Picture depth = new Picture(SIZE);
    for (int at = 0; at < SIZE.area(); at++) {
      depth.luma()[at] = (byte) (onPost(view, at % SIZE.width()) ? 235 : 16);
    }
    return depth;
  }

  private static boolean onPost(int view, int x) {
    int inMiddleView = x + 10 * (view - MIDDLE);
    return inMiddleView >= 40 && inMiddleView < 56;
  }

  private static int wallLuma(double xInMiddleView) {
    return (int) Math.round(150 + 60 * Math.sin(xInMiddleView / 2));
  }

  private static View viewAt(double place) {
    Camera camera =
        new Camera(SIZE, new Intrinsics(100, 100, 47.5, 7.5), Mat3.IDENTITY, new Vec3(place, 0, 0));
    return new View("at " + place, camera, place, Rect.covering(SIZE));
  }
}
