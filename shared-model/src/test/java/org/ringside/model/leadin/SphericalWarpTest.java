package org.ringside.model.leadin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.SphereCoverage;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.projection.Projected;
import org.ringside.model.projection.SphericalProjection;

/** Two tilted cameras inside a ball of radius 2 about the origin, painted with smooth waves. */
class SphericalWarpTest {
  private static final Size SIZE = new Size(128, 64);
  private static final DepthRange RANGE = new DepthRange(1, 4);
  private static final Camera OWN = whole(new Vec3(1, 2, 0), 0.6, new Vec3(0.3, 0.1, 0));
  private static final Camera OTHER = whole(new Vec3(0, 1, 1), 2.5, new Vec3(-0.2, 0, 0.3));
  private static final ViewRig RIG =
      new ViewRig(
          Layout.SPHERICAL,
          Stream.of(OWN, OTHER).map(c -> new View("", c, 0, Rect.covering(SIZE))).toList(),
          null,
          false,
          new Vec3(0, -1, 0),
          RANGE);

  @Property(tries = 200, seed = "1")
  void thePolynomialsProjectAsTheLibraryDoes(@ForAll long seed) {
    Random random = new Random(seed);
    double left = 720 * random.nextDouble() - 360;
    Camera to =
        Camera.spherical(
            new Size(2048, 2048),
            new SphereCoverage(left, left + 180, -90, 90),
            Mat3.rotation(new Vec3(random.nextGaussian(), random.nextGaussian(), 1), left),
            OTHER.position());
    double x = random.nextBoolean() ? random.nextInt(128) : 127 * random.nextDouble();
    double y = 63 * random.nextDouble();
    Projected seen = new Projected();

    new SphericalProjection(OWN, to).project(x, y, 1 / 1.5, seen);

    Vec3 expected = to.project(OWN.unproject(x, y, 1.5));
    assertThat(seen.x).isCloseTo(expected.x(), within(0.01));
    assertThat(seen.y).isCloseTo(expected.y(), within(0.01));
    assertThat(1 / seen.inverseDepth).isCloseTo(expected.z(), within(1e-6));
  }

  @Test
  void everyPixelIsPredictedAcrossTheSeamAndThePoles() {
    Warped warped = new Warped(SIZE);
    ColourWarp.Reference other = new ColourWarp.Reference(1, colourOf(OTHER), depthOf(OTHER));

    new ColourWarp(RIG, 0, depthOf(OWN), List.of(other)).warp(BlockMap.allWarped(SIZE), warped);

    assertThat(warped.sources()).doesNotContain(Warped.HOLE);
    assertThat(worstDifference(warped.picture(), colourOf(OWN))).isLessThanOrEqualTo(3);
  }

  @Test
  void depthBecomesTheOtherViewsDistance() {
    Warped warped = new Warped(SIZE);

    DepthWarp.warp(RIG, 0, 1, depthOf(OTHER), warped);

    assertThat(worstDifference(depthOf(OTHER), depthOf(OWN))).isGreaterThan(15);
    assertThat(worstDifference(warped.picture(), depthOf(OWN))).isLessThanOrEqualTo(3);
  }

  private static Camera whole(Vec3 axis, double radians, Vec3 position) {
    return Camera.spherical(SIZE, SphereCoverage.WHOLE, Mat3.rotation(axis, radians), position);
  }

  private static Vec3 hit(Camera camera, int at) {
    Vec3 ray = camera.ray(at % SIZE.width(), Math.floorDiv(at, SIZE.width()));
    Vec3 from = camera.position();
    double along = from.dot(ray);
    return from.plus(ray.times(Math.sqrt(along * along + 4 - from.dot(from)) - along));
  }

  private static Picture colourOf(Camera camera) {
    Picture colour = new Picture(SIZE);
    for (int at = 0; at < SIZE.area(); at++) {
      Vec3 point = hit(camera, at);
      colour.luma()[at] = (byte) (128 + 90 * Math.sin(3 * point.x() + point.z()) * point.y() / 4);
    }
    return colour;
  }

  private static Picture depthOf(Camera camera) {
    DepthMap depth = new DepthMap(SIZE);
    for (int at = 0; at < SIZE.area(); at++) {
      depth.inverseDepth()[at] = (float) (1 / hit(camera, at).distanceTo(camera.position()));
    }
    Picture codes = new Picture(SIZE);
    new DepthCodes(RANGE).encode(depth, codes);
    return codes;
  }

  private static int worstDifference(Picture a, Picture b) {
    int worst = 0;
    for (int at = 0; at < SIZE.area(); at++) {
      worst = Math.max(worst, Math.abs((a.luma()[at] & 255) - (b.luma()[at] & 255)));
    }
    return worst;
  }
}
