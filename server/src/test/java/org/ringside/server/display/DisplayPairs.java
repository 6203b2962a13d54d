package org.ringside.server.display;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ringside.server.bench.StageSample;

/** The pre-filter's kernels on rows from all over the stage, at the eight-view's disparities. */
@State(Scope.Thread)
public class DisplayPairs {
  private static final int WIDTH = StageSample.SIZE.width();
  private static final int ROWS = 12;
  private static final int ROW_STEP = StageSample.SIZE.height() / ROWS * WIDTH;

  /** A focal length of 600 pixels, views 16 cm apart, and the focal plane at 4.5 m. */
  private static final float GAIN = -KeyRow.PIXEL * 600 * 0.16f;

  private static final float OFFSET = -GAIN / 4.5f;
  private static final int MOST = WIDTH * KeyRow.PIXEL;

  private final int[][] samples = new int[ROWS][WIDTH];
  private final int[][] disparities = new int[ROWS][WIDTH];
  private final int[][] luma = new int[ROWS][WIDTH + 2];
  private final int[][] softness = new int[ROWS][WIDTH + 2];
  private final int[] out = new int[WIDTH];
  private final int[] padded = new int[WIDTH + 2];
  private final int[] alsoPadded = new int[WIDTH + 2];
  private float[] depth;

  @Setup
  public void loadRows() throws IOException {
    StageSample stage = StageSample.of(4);
    depth = stage.depth().inverseDepth();
    for (int y = 0; y < ROWS; y++) {
      for (int x = 0; x < WIDTH; x++) {
        samples[y][x] = (stage.colour().luma()[y * ROW_STEP + x] & 255) << 8;
      }
      RowKernels.toDisparitiesFrom(
          0, depth, y * ROW_STEP, GAIN, OFFSET, -MOST, MOST, disparities[y]);
      RowKernels.unpackFrom(0, samples[y], disparities[y], luma[y], softness[y]);
    }
  }

  @Benchmark
  public void toDisparitiesVector() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.toDisparities(depth, y * ROW_STEP, GAIN, OFFSET, -MOST, MOST, out);
    }
  }

  @Benchmark
  public void toDisparitiesScalar() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.toDisparitiesFrom(0, depth, y * ROW_STEP, GAIN, OFFSET, -MOST, MOST, out);
    }
  }

  @Benchmark
  public void widenForegroundVector() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.widenForeground(disparities[y], out);
    }
  }

  @Benchmark
  public void widenForegroundScalar() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.widenForegroundFrom(1, disparities[y], out);
    }
  }

  @Benchmark
  public void unpackVector() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.unpack(samples[y], disparities[y], padded, alsoPadded);
    }
  }

  @Benchmark
  public void unpackScalar() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.unpackFrom(0, samples[y], disparities[y], padded, alsoPadded);
    }
  }

  @Benchmark
  public void smoothVector() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.smooth(luma[y], softness[y], padded);
    }
  }

  @Benchmark
  public void smoothScalar() {
    for (int y = 0; y < ROWS; y++) {
      RowKernels.smoothFrom(1, luma[y], softness[y], padded);
    }
  }
}
