package org.ringside.server.rectify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

@PropertyDefaults(tries = 60)
class KernelTwinsTest {
  private static final float[] EXTREMES = {0, Float.MIN_VALUE, 1e6f, 1e30f};

  private static float[] depths(Random random, int count) {
    float[] depths = new float[count];
    for (int i = 0; i < count; i++) {
      depths[i] = random.nextInt(8) == 0 ? EXTREMES[random.nextInt(4)] : random.nextFloat();
    }
    return depths;
  }

  private static Camera camera(Random random, int width, Distortion lens) {
    return new Camera(
        new Size(width, 3),
        new Intrinsics(width, width + 1, width / 2.0, 1, random.nextDouble()),
        lens,
        Mat3.rotation(new Vec3(random.nextGaussian(), 0.1, 1), random.nextGaussian()),
        new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(0.1));
  }

  private static Camera realCamera(Random random, int width) {
    Distortion lens = new Distortion(-0.2, 0.05, 0.001, -0.002, 0.01, 0.1, 0.02, 0.003);
    return camera(random, width, random.nextBoolean() ? lens : Distortion.NONE);
  }

  @Property(seed = "1")
  void forwardProjectionMatchesItsTwin(
      @ForAll @IntRange(min = 2, max = 99) int width, @ForAll long seed) {
    Random random = new Random(seed);
    ForwardProjection forward =
        new ForwardProjection(realCamera(random, width), camera(random, width, Distortion.NONE));
    float[] depth = depths(random, 3 * width);
    forward.projectRow(depth, 2);
    int[] targets = forward.targets.clone();
    float[] depths = forward.depths.clone();
    forward.projectRowScalar(depth, 2, 0);

    assertThat(targets).isEqualTo(forward.targets);
    assertThat(depths).isEqualTo(forward.depths);
  }

  @Property(seed = "2")
  void backwardProjectionMatchesItsTwin(
      @ForAll @IntRange(min = 2, max = 99) int width, @ForAll long seed) {
    Random random = new Random(seed);
    Camera real = realCamera(random, width);
    Camera view = camera(random, width, Distortion.NONE);
    BackwardProjection backward =
        new BackwardProjection(real, view, Scan.along(view, real, real.size()));
    float[] depth = depths(random, width);
    Positions fast = new Positions(width);
    Positions plain = new Positions(width);
    backward.projectRow(depth, 1, fast);
    backward.projectScalar(depth, 1, plain, 0, width);

    assertThat(fast.xs).isEqualTo(plain.xs);
    assertThat(fast.ys).isEqualTo(plain.ys);
  }

  @Property(seed = "3")
  void depthFiltersMatchTheirTwins(@ForAll @IntRange(max = 99) int count, @ForAll long seed) {
    int stride = count + 2;
    float[] depth = depths(new Random(seed), 3 * stride);
    float[] fast = new float[depth.length];
    float[] plain = new float[depth.length];
    Cracks.closeRow(depth, stride + 1, stride, fast, 0, count);
    Cracks.closeScalar(depth, stride + 1, stride, plain, 0, count);
    assertThat(fast).isEqualTo(plain);

    Fringes.widenRow(depth, new Size(stride, 3), 1, fast);
    Fringes.widenRowScalar(depth, new Size(stride, 3), 1, plain, 1);

    assertThat(fast).isEqualTo(plain);
  }

  @Property(seed = "4")
  void samplingByRunsMatchesItsTwinInsideAndOutsideThePlane(
      @ForAll @IntRange(min = 1, max = 99) int count, @ForAll long seed) {
    Random random = new Random(seed);
    Camera real = realCamera(random, 1 + random.nextInt(80));
    PaddedPlane padded = new PaddedPlane(Scan.along(realCamera(random, 9), real, real.size()), 3);
    BicubicSampler sampler = new BicubicSampler(padded, count);
    byte[] plane = new byte[real.size().area()];
    random.nextBytes(plane);
    Positions positions = new Positions(count);
    float stretch = random.nextFloat(0.8f, 1.2f);
    for (int x = 0; x < count; x++) {
      boolean wild = random.nextInt(25) == 0;
      positions.xs[x] = wild ? EXTREMES[random.nextInt(4)] : stretch * x - 3;
      positions.ys[x] = wild ? -EXTREMES[random.nextInt(4)] : x * 0.04f - 0.5f;
    }
    float[] scratch = new float[padded.end()];
    padded.load(plane, scratch);
    byte[] fast = new byte[count];
    byte[] plain = new byte[count];

    sampler.aim(positions, true);
    sampler.sample(scratch, padded, fast, 0, true);
    sampler.aim(positions, false);
    sampler.sample(scratch, padded, plain, 0, false);

    assertThat(fast).isEqualTo(plain);
  }

  @Property(seed = "5")
  void chromaPositionsMatchTheirTwin(
      @ForAll @IntRange(min = 1, max = 99) int count, @ForAll long seed) {
    Random random = new Random(seed);
    Positions upper = new Positions(2 * count);
    Positions lower = new Positions(2 * count);
    for (float[] values : List.of(upper.xs, upper.ys, lower.xs, lower.ys)) {
      System.arraycopy(depths(random, 2 * count), 0, values, 0, 2 * count);
    }
    Positions fast = new Positions(count);
    Positions plain = new Positions(count);

    fast.setBetween(upper, lower);
    plain.setBetweenScalar(upper, lower, 0);

    assertThat(Arrays.copyOf(fast.xs, count)).isEqualTo(Arrays.copyOf(plain.xs, count));
    assertThat(Arrays.copyOf(fast.ys, count)).isEqualTo(Arrays.copyOf(plain.ys, count));
  }
}
