package org.ringside.server.common;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ringside.server.bench.StageSample;

/** The kernels that the stages share, on a band of the stage. */
@State(Scope.Thread)
public class CommonPairs {
  private static final int WIDTH = StageSample.SIZE.width();
  private static final int TOP = 148;
  private static final int BOTTOM = 212;

  private final float[] row = new float[WIDTH];
  private final byte[] samples = new byte[WIDTH];
  private final int[] holes = new int[BOTTOM];
  private byte[] luma;
  private float[] depth;

  @Setup
  public void load() throws IOException {
    StageSample stage = StageSample.of(4);
    luma = stage.colour().luma();
    depth = stage.depth().inverseDepth();
    ByteRows.widenScalar(luma, TOP * WIDTH, row, 0, WIDTH);
  }

  @Benchmark
  public void widenVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      ByteRows.widen(luma, y * WIDTH, row, 0, WIDTH);
    }
  }

  @Benchmark
  public void widenScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      ByteRows.widenScalar(luma, y * WIDTH, row, 0, WIDTH);
    }
  }

  @Benchmark
  public void narrowVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      ByteRows.narrow(row, 0, 255, samples, 0, WIDTH);
    }
  }

  @Benchmark
  public void narrowScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      ByteRows.narrowScalar(row, 0, 255, samples, 0, 0, WIDTH);
    }
  }

  @Benchmark
  public void nextHoleVector() {
    for (int y = TOP; y < BOTTOM; y++) {
      holes[y] = DepthHoles.next(depth, y * WIDTH, (y + 1) * WIDTH);
    }
  }

  @Benchmark
  public void nextHoleScalar() {
    for (int y = TOP; y < BOTTOM; y++) {
      holes[y] = DepthHoles.nextScalar(depth, y * WIDTH, (y + 1) * WIDTH);
    }
  }
}
