package org.ringside.server.rectify;

import static org.assertj.core.api.Assertions.assertThat;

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
    float[] depth = depths(random, width + 5);
    Positions fast = new Positions(width);
    Positions plain = new Positions(width);
    backward.projectRow(depth, 5, 1, fast);
    backward.projectRowScalar(depth, 5, 1, plain, 0);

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
    Cracks.closeRowScalar(depth, stride + 1, stride, plain, 0, count);
    Fringes.widenRow(depth, stride + 1, stride, fast, count);
    Fringes.widenRowScalar(depth, stride + 1, stride, plain, count);

    assertThat(fast).isEqualTo(plain);
  }

  @Property(seed = "4")
  void samplingByRunsMatchesItsTwinInsideAndOutsideThePlane(
      @ForAll @IntRange(min = 1, max = 99) int count, @ForAll long seed) {
    Random random = new Random(seed);
    Camera real = realCamera(random, 1 + random.nextInt(80));
    BicubicSampler sampler =
        new BicubicSampler(Scan.along(realCamera(random, 9), real, real.size()), 1, count);
    byte[] plane = new byte[real.size().area()];
    random.nextBytes(plane);
    Positions positions = new Positions(count);
    float stretch = random.nextFloat(0.8f, 1.2f);
    for (int x = 0; x < count; x++) {
      boolean wild = random.nextInt(25) == 0;
      positions.xs[x] = wild ? EXTREMES[random.nextInt(4)] : stretch * x - 3;
      positions.ys[x] = wild ? -EXTREMES[random.nextInt(4)] : x * 0.04f - 0.5f;
    }
    byte[] out = new byte[count];
    sampler.load(0, plane);
    sampler.aim(positions);
    sampler.sample(0, out, 0);

    for (int x = 0; x < count; x++) {
      int plain = sampler.sampleScalar(0, positions.xs[x], positions.ys[x]);
      assertThat(out[x] & 255).isBetween(plain - 1, plain + 1);
    }
  }
}
