package org.ringside.server.depth.matching;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.ringside.server.bench.StageSample;
import org.ringside.server.depth.pixels.PackedPicture;

/** The matcher's kernels on a row through the stage's dancers, at 64 labels. */
@State(Scope.Thread)
public class DepthPairs {
  private static final Kernels VECTOR = new VectorKernels();
  private static final Kernels SCALAR = new ScalarKernels();
  private static final int WIDTH = StageSample.SIZE.width();
  private static final int ROW_START = 200 * WIDTH;
  private static final int LABELS = 63;
  private static final short JUMP = 450;

  private final int[] offsets = Strip.censusOffsets(WIDTH, 1);
  private final int[] samples = IntStream.range(ROW_START, ROW_START + WIDTH).toArray();
  private final Paths row = paths();
  private final Paths second = paths();
  private final Paths along = paths();
  private final Paths out = paths();
  private final short[] jumps = new short[WIDTH + 1];
  private final int[] cheapest = new int[WIDTH];
  private Strip own;
  private Strip other;

  @Setup
  public void matchARow() throws IOException {
    own = strip(4);
    other = strip(3);
    SCALAR.costs(own, other, samples, 0, 0, WIDTH, row);
    SCALAR.costs(other, own, samples, 0, 0, WIDTH, second);
    Arrays.fill(jumps, 1, WIDTH, JUMP);
    SCALAR.traverse(row, jumps, along, out, 0, WIDTH);
  }

  private static Paths paths() {
    Paths paths = new Paths();
    paths.reset(WIDTH, LABELS);
    return paths;
  }

  private Strip strip(int camera) throws IOException {
    long[] pixels = PackedPicture.of(StageSample.of(camera).colour(), 1).pixels;
    Strip strip = new Strip(pixels.length);
    for (int at = ROW_START - 3 * WIDTH; at < ROW_START + 5 * WIDTH; at++) {
      strip.set(at, pixels[at]);
    }
    SCALAR.census(strip, ROW_START, WIDTH + Paths.stored(LABELS), offsets);
    return strip;
  }

  @Benchmark
  public void censusVector() {
    VECTOR.census(own, ROW_START, WIDTH, offsets);
  }

  @Benchmark
  public void censusScalar() {
    SCALAR.census(own, ROW_START, WIDTH, offsets);
  }

  @Benchmark
  public void costsVector() {
    VECTOR.costs(own, other, samples, 0, 0, WIDTH, out);
  }

  @Benchmark
  public void costsScalar() {
    SCALAR.costs(own, other, samples, 0, 0, WIDTH, out);
  }

  @Benchmark
  public void fuseVector() {
    VECTOR.fuse(freshCosts(), second.costs, row.at(0), row.at(WIDTH));
  }

  @Benchmark
  public void fuseScalar() {
    SCALAR.fuse(freshCosts(), second.costs, row.at(0), row.at(WIDTH));
  }

  @Benchmark
  public void gatherVector() {
    VECTOR.gather(freshCosts(), along.costs, second.costs, row.at(0), row.at(WIDTH));
  }

  @Benchmark
  public void gatherScalar() {
    SCALAR.gather(freshCosts(), along.costs, second.costs, row.at(0), row.at(WIDTH));
  }

  @Benchmark
  public void traverseVector() {
    VECTOR.traverse(row, jumps, along, out, 0, WIDTH);
  }

  @Benchmark
  public void traverseScalar() {
    SCALAR.traverse(row, jumps, along, out, 0, WIDTH);
  }

  @Benchmark
  public void extendVector() {
    VECTOR.extend(along, 0, jumps, 0, second, 0, out, 0, WIDTH, 1);
  }

  @Benchmark
  public void extendScalar() {
    SCALAR.extend(along, 0, jumps, 0, second, 0, out, 0, WIDTH, 1);
  }

  @Benchmark
  public void findVector() {
    VECTOR.find(along, 0, WIDTH, cheapest);
  }

  @Benchmark
  public void findScalar() {
    SCALAR.find(along, 0, WIDTH, cheapest);
  }

  /** For kernels that work in place. Both twins pay for the copy. */
  private short[] freshCosts() {
    System.arraycopy(row.costs, 0, out.costs, 0, row.costs.length);
    return out.costs;
  }
}
