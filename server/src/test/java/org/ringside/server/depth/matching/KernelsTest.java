package org.ringside.server.depth.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
  private static final Kernels SCALAR = new ScalarKernels();
  private static final Kernels VECTOR = new VectorKernels();
  private static final int PIXELS = 13;

  @ParameterizedTest
  @ValueSource(ints = {1, 13, 32, 33, 207})
  void theCensusMatchesItsTwin(int count) {
    int[] offsets = new Random(count).ints(16, -40, 40).toArray();
    Strip scalar = strip(1);
    Strip vector = strip(1);
    SCALAR.census(scalar, 41, count, offsets);
    VECTOR.census(vector, 41, count, offsets);
    assertThat(vector).usingRecursiveComparison().isEqualTo(scalar);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 96})
  void matchingCostsMatchTheirTwin(int labels) {
    int[] samples = new Random(labels).ints(PIXELS + 5, 0, 200).toArray();
    Paths scalar = paths(2, labels);
    Paths vector = paths(2, labels);
    SCALAR.costs(strip(3), strip(4), samples, 5, 2, PIXELS, scalar);
    VECTOR.costs(strip(3), strip(4), samples, 5, 2, PIXELS, vector);
    assertThat(vector.costs).isEqualTo(scalar.costs);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 96})
  void fusingAndGatheringMatchTheirTwins(int labels) {
    List<short[]> results = new ArrayList<>();
    for (Kernels kernels : List.of(SCALAR, VECTOR)) {
      Paths row = paths(5, labels);
      kernels.fuse(row.costs, paths(6, labels).costs, row.at(1), row.at(PIXELS));
      short[] extended = row.costs.clone();
      Random random = new Random(7);
      for (int i = 0; i < extended.length; i++) {
        extended[i] = (short) (extended[i] + extreme(random, 1000));
      }
      kernels.gather(row.costs, extended, extended, row.at(1), row.at(PIXELS));
      results.add(row.costs);
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 96})
  void pathsMatchTheirTwinAndRetractingUndoesExtending(int labels) {
    Paths from = paths(8, labels);
    short[] costs = paths(9, labels).costs;
    for (int pixel = Paths.START; pixel < PIXELS; pixel++) {
      short[] scalar = new short[labels];
      short[] vector = new short[labels];
      int least = SCALAR.extend(from, pixel, costs, from.at(3), scalar, 0, 24, 450);
      assertThat(VECTOR.extend(from, pixel, costs, from.at(3), vector, 0, 24, 450))
          .isEqualTo(least);
      assertThat(vector).isEqualTo(scalar);
      assertThat(VECTOR.find(vector, 0, labels, least))
          .isEqualTo(SCALAR.find(scalar, 0, labels, least))
          .isLessThan(labels);
      assertThat(VECTOR.retract(from, pixel, vector, 0, vector, 0, 24, 450))
          .isEqualTo(SCALAR.retract(from, pixel, scalar, 0, scalar, 0, 24, 450));
      assertThat(vector)
          .isEqualTo(scalar)
          .isEqualTo(Arrays.copyOfRange(costs, from.at(3), from.at(4)));
    }
  }

  private static short extreme(Random random, int most) {
    return (short) (random.nextBoolean() ? random.nextInt(2) * most : random.nextInt(most + 1));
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

  private static Paths paths(int seed, int labels) {
    Random random = new Random(seed);
    Paths paths = new Paths();
    paths.reset(PIXELS, labels);
    for (int i = paths.at(0); i < paths.at(PIXELS); i++) {
      paths.costs[i] = extreme(random, i % 7 == 0 ? Kernels.FENCE : 300);
    }
    return paths;
  }
}
