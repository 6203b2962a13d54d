package org.ringside.server.depth.exposure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MediansTest {
  @Property(tries = 100, seed = "1")
  void everyRankIsWhatSortingGives(@ForAll long seed) {
    Random random = new Random(seed);
    int count = random.nextInt(1, 40);
    double[] values = random.ints(count + 3, -4, random.nextInt(-3, 50)).asDoubleStream().toArray();
    double[] sorted = Arrays.stream(values, 0, count).sorted().toArray();
    for (int rank = 0; rank < count; rank++) {
      assertThat(Medians.ranked(values.clone(), count, rank)).isEqualTo(sorted[rank]);
    }
    assertThat(Medians.median(values, count))
        .isEqualTo((sorted[(count - 1) / 2] + sorted[count / 2]) / 2);
  }
}
