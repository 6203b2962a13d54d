package org.ringside.server.depth.pixels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ringside.model.geometry.Size;

class RegionTest {
  @Property(tries = 100, seed = "1")
  void aSpanComesBackAsItWasAddedAfterAChangeOfSize(@ForAll long seed) {
    Random random = new Random(seed);
    Region region = Region.whole(new Size(random.nextInt(1, 300), 4));
    int width = 64 * random.nextInt(1, 4) + random.nextInt(-1, 2);
    int from = random.nextInt(width);
    int to = random.nextBoolean() ? width : random.nextInt(from, width) + 1;
    region.reset(new Size(width, 3));
    region.addSpan(1, from, to);
    List<List<Integer>> spans = new ArrayList<>();
    region.forEachSpan((y, first, end) -> spans.add(List.of(y, first, end)));
    assertThat(spans).containsExactly(List.of(1, from, to));
  }
}
