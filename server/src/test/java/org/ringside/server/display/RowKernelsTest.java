package org.ringside.server.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowKernelsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 15, 16, 17, 207, 640})
  void eachKernelMatchesItsScalarTwin(int width) {
    Random random = new Random(width);
    int[] samples = random.ints(width).map(bits -> bits & 0xFF00FF).toArray();
    int[] sums = new int[width];
    for (int weight : new int[] {1, 200, 55}) {
      RowKernels.addWeighted(samples, weight, sums);
    }
    assertThat(sums).isEqualTo(Arrays.stream(samples).map(sample -> sample << 8).toArray());

    float[] depth = new float[width + 3];
    for (int x = 0; x < depth.length; x++) {
      depth[x] = x % 11 == 5 ? 1e9f : random.nextFloat();
    }
    int[] disparities = new int[width];
    int[] twinDisparities = new int[width];
    RowKernels.toDisparities(depth, 3, -5000, 2500, -2000, 2000, disparities);
    RowKernels.toDisparitiesFrom(0, depth, 3, -5000, 2500, -2000, 2000, twinDisparities);
    assertThat(disparities).isEqualTo(twinDisparities);
    for (int x = 0; x < width; x++) {
      assertThat((double) disparities[x])
          .isCloseTo(Math.max(-2000, Math.min(2000, 2500 - 5000.0 * depth[3 + x])), within(0.51));
    }
    int[][] widened = new int[2][width];
    RowKernels.widenForeground(disparities, widened[0]);
    RowKernels.widenForegroundFrom(1, disparities, widened[1]);
    assertThat(widened[0]).isEqualTo(widened[1]);

    int[][] fast = new int[3][width + 2];
    int[][] twin = new int[3][width + 2];
    RowKernels.unpack(sums, disparities, fast[0], fast[1]);
    RowKernels.unpackFrom(0, sums, disparities, twin[0], twin[1]);
    RowKernels.smooth(fast[0], fast[1], fast[2]);
    RowKernels.smoothFrom(1, twin[0], twin[1], twin[2]);
    assertThat(fast).isEqualTo(twin);
  }
}
