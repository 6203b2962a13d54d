package org.ringside.server.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 60)
class RowTwinsTest {
  @Property(seed = "1")
  void samplesWidenAndNarrowToThemselves(@ForAll @IntRange(max = 99) int count, @ForAll long seed) {
    byte[] samples = new byte[count + 3];
    new Random(seed).nextBytes(samples);
    float[] wide = new float[count + 1];
    float[] levels = new float[count];
    byte[] narrow = Arrays.copyOf(Arrays.copyOf(samples, 3), samples.length);

    ByteRows.widen(samples, 3, wide, 1, count);
    for (int x = 0; x < count; x++) {
      levels[x] = Byte.toUnsignedInt(samples[3 + x]) + (x % 3 - 1) * 0.4f;
      assertThat(wide[1 + x]).isEqualTo((float) Byte.toUnsignedInt(samples[3 + x]));
    }
    ByteRows.narrow(levels, 0, 255, narrow, 3, count);

    assertThat(narrow).isEqualTo(samples);
  }

  @Property(seed = "2")
  void theNextHoleIsTheFirstThatIsNotAboveZero(
      @ForAll @IntRange(min = 2, max = 99) int hole, @ForAll @IntRange(min = 2, max = 99) int to) {
    for (float unknown : new float[] {0, -1, Float.NaN}) {
      float[] depth = new float[100];
      Arrays.fill(depth, 1, depth.length, Float.MIN_VALUE);
      depth[hole] = unknown;

      assertThat(DepthHoles.next(depth, 1, to)).isEqualTo(Math.min(hole, to));
    }
  }
}
