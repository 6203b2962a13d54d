package org.ringside.server.depth.matching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();
  private static final Kernels VECTOR = new VectorKernels();
  private static final int PIXELS = 39;

  /** Used labels, and where a span starts and ends. */
  static Stream<Arguments> spans() {
    return Stream.of(
        arguments(1, 0, PIXELS),
        arguments(31, 3, 4),
        arguments(32, 2, 15),
        arguments(77, 5, PIXELS));
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 224})
  void theCensusMatchesItsTwin(int count) {
    int[] offsets = new Random(count).ints(16, -40, 40).toArray();
    assertTwins(
        kernels -> {
          Strip strip = strip(1);
          kernels.census(strip, 41, count, offsets);
          return List.of(strip.brighter, strip.darker, strip.alike);
        });
  }

  @ParameterizedTest
  @MethodSource("spans")
  void matchingCostsMatchTheirTwin(int used, int from, int to) {
    int[] samples = new Random(used).ints(PIXELS + 5, 0, 200).toArray();
    assertTwins(
        kernels -> {
          Paths row = paths(2, used);
          kernels.costs(strip(3), strip(4), samples, 5, from, to, row);
          return List.of(row.costs);
        });
  }

  @ParameterizedTest
  @MethodSource("spans")
  void fusingTraversingAndGatheringMatchTheirTwins(int used, int from, int to) {
    short[] jumps = jumps();
    jumps[from] = 0;
    jumps[to] = 0;
    assertTwins(
        kernels -> {
          Paths row = paths(5, used);
          Paths rightwards = paths(6, used);
          Paths leftwards = paths(7, used);
          kernels.fuse(row.costs, leftwards.costs, row.at(from), row.at(to));
          kernels.traverse(row, jumps, rightwards, leftwards, from, to);
          kernels.gather(row.costs, rightwards.costs, leftwards.costs, row.at(from), row.at(to));
          for (int x = from; x < to; x++) {
            assertThat(row.costs[row.at(x + 1) - 1]).isGreaterThanOrEqualTo(Kernels.FENCE);
            row.fenceOff(x + 1);
          }
          return List.of(row.costs);
        });
  }

  @ParameterizedTest
  @MethodSource("spans")
  void pathsMatchTheirTwinAndAStepBackUndoesAStep(int used, int from, int to) {
    Paths previous = paths(8, used);
    Paths costs = paths(9, used);
    assertTwins(
        kernels -> {
          Paths out = paths(10, used);
          kernels.extend(previous, from - 1, jumps(), 1, costs, from, out, 0, to - from, 1);
          int[] cheapest = new int[PIXELS];
          kernels.find(out, 0, to - from, cheapest);
          for (int x = 0; x < to - from; x++) {
            assertThat(out.costs[out.at(x) + cheapest[x]]).isEqualTo(out.least(x));
          }
          Paths back = paths(9, used);
          kernels.extend(previous, from - 1, jumps(), 1, out, 0, back, from, to - from, -1);
          assertThat(back.costs).isEqualTo(costs.costs);
          return List.of(out.costs, cheapest);
        });
  }

  private static void assertTwins(Function<Kernels, List<?>> results) {
    assertThat(results.apply(VECTOR).toArray()).isEqualTo(results.apply(SCALAR).toArray());
  }

  private static short extreme(Random random, int most) {
    return (short) (random.nextBoolean() ? random.nextInt(2) * most : random.nextInt(most + 1));
  }

  private static short[] jumps() {
    Random random = new Random(11);
    short[] jumps = new short[PIXELS + 1];
    for (int i = 0; i < jumps.length; i++) {
      jumps[i] = extreme(random, 450);
    }
    return jumps;
  }

  private static Strip strip(int seed) {
    Random random = new Random(seed);
    Strip strip = new Strip(400);
    for (int i = 0; i < strip.y.length; i++) {
      strip.y[i] = extreme(random, i % 100 < 50 ? 1020 : 12);
      strip.u[i] = extreme(random, i % 2 == 0 ? 1020 : 12);
      strip.v[i] = extreme(random, 12);
      strip.brighter[i] = extreme(random, 0xFFFF);
      strip.darker[i] = extreme(random, 0xFFFF);
      strip.alike[i] = extreme(random, 0xFFFF);
      strip.seen[i] = (short) (random.nextInt(5) == 0 ? 0 : -1);
    }
    return strip;
  }

  private static Paths paths(int seed, int used) {
    Random random = new Random(seed);
    Paths paths = new Paths();
    paths.reset(PIXELS, used);
    for (int pixel = -1; pixel <= PIXELS; pixel++) {
      for (int label = 0; label < paths.labels; label++) {
        paths.costs[paths.at(pixel) + label] = label < used ? extreme(random, 300) : Kernels.FENCE;
      }
      paths.setLeast(pixel, random.nextInt(20));
    }
    return paths;
  }
}
