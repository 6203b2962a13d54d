package org.ringside.server.rectify;

import java.io.IOException;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.bench.StageSample;

/** Rectification's kernels on a band of the stage, for a camera 3 cm and a degree off its view. */
@State(Scope.Thread)
public class RectifyPairs {
  private static final Size SIZE = StageSample.SIZE;
  private static final int WIDTH = SIZE.width();
  private static final int TOP = 172;
  private static final int BOTTOM = 188;

  private final float[][] depthRows = new float[BOTTOM][];
  private final Positions[] rows = new Positions[BOTTOM + 1];
  private final Positions out = new Positions(WIDTH);
  private final Positions between = new Positions(WIDTH / 2);
  private final byte[] samples = new byte[WIDTH];
  private float[] depth;
  private float[] scratch;
  private PaddedPlane plane;
  private ForwardProjection forward;
  private BackwardProjection backward;
  private BicubicSampler sampler;
  private RadialLens fisheye;

  @Setup
  public void aim() throws IOException {
    StageSample stage = StageSample.of(4);
    depth = stage.depth().inverseDepth();
    Camera view =
        new Camera(
            SIZE,
            new Intrinsics(600, 600, 319.5, 179.5, 0),
            Distortion.NONE,
            Mat3.IDENTITY,
            Vec3.ZERO);
    Camera real =
        new Camera(
            SIZE,
            new Intrinsics(606, 606, 322, 177, 0),
            new Distortion(-0.05, 0.01, 0.001, -0.001, 0, 0, 0, 0),
            Mat3.rotation(new Vec3(1, 1, 1), Math.toRadians(1)),
            new Vec3(0.02, 0.02, 0.01));
    Scan scan = Scan.along(view, real, SIZE);
    forward = new ForwardProjection(real, view);
    backward = new BackwardProjection(real, view, scan);
    plane = new PaddedPlane(scan, 0);
    scratch = new float[plane.end()];
    plane.load(stage.colour().luma(), scratch);
    sampler = new BicubicSampler(plane, WIDTH);
    fisheye = new RadialLens(real.distortion(), 0.3);
    for (int y = TOP; y < BOTTOM; y++) {
      depthRows[y] = Arrays.copyOfRange(depth, y * WIDTH, (y + 1) * WIDTH);
      rows[y] = new Positions(WIDTH);
      backward.projectRow(depthRows[y], y, rows[y]);
    }
    rows[BOTTOM] = rows[TOP];
  }

  @Benchmark
  public void forwardVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      forward.projectRow(depth, y);
    }
  }

  @Benchmark
  public void forwardScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      forward.projectRowScalar(depth, y, 0);
    }
  }

  @Benchmark
  public void backwardVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      backward.projectRow(depthRows[y], y, out);
    }
  }

  @Benchmark
  public void backwardScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      backward.projectScalar(depthRows[y], y, out, 0, WIDTH);
    }
  }

  @Benchmark
  public void cracksVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      Cracks.closeRow(depth, y * WIDTH, WIDTH, out.xs, 0, WIDTH);
    }
  }

  @Benchmark
  public void cracksScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      Cracks.closeScalar(depth, y * WIDTH, WIDTH, out.xs, 0, WIDTH);
    }
  }

  @Benchmark
  public void fringesVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      Fringes.widenRow(depth, SIZE, y, out.xs);
    }
  }

  @Benchmark
  public void fringesScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      Fringes.widenRowScalar(depth, SIZE, y, out.xs, 1);
    }
  }

  @Benchmark
  public void chromaPositionsVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      between.setBetween(rows[y], rows[y + 1]);
    }
  }

  @Benchmark
  public void chromaPositionsScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      between.setBetweenScalar(rows[y], rows[y + 1], 0);
    }
  }

  @Benchmark
  public void bicubicVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      sampler.aim(rows[y], true);
      sampler.sample(scratch, plane, samples, 0, true);
    }
  }

  @Benchmark
  public void bicubicScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      sampler.aim(rows[y], false);
      sampler.sample(scratch, plane, samples, 0, false);
    }
  }

  @Benchmark
  public void fisheyeVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      refill(y);
      fisheye.distort(out.xs, out.ys, 0, WIDTH);
    }
  }

  @Benchmark
  public void fisheyeScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      refill(y);
      fisheye.distortScalar(out.xs, out.ys, 0, WIDTH);
    }
  }

  /** The lens works in place. */
  private void refill(int y) {
    System.arraycopy(depthRows[y], 0, out.xs, 0, WIDTH);
    System.arraycopy(depthRows[y], 0, out.ys, 0, WIDTH);
  }
}
