package org.ringside.server.cues.cutout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ringside.model.geometry.Size;

class MaxFlowTest {
  private record Link(int from, int to, int cost) {}

  @Property(tries = 200, seed = "1")
  void itsCutIsAsCheapAsTheBestOfAllCuts(@ForAll long seed) {
    Random random = new Random(seed);
    MaxFlow flow = new MaxFlow(new Size(4, 3));
    int[] pulls = random.ints(12, -30, 31).map(pull -> pull % 3 == 0 ? 0 : pull).toArray();
    List<Link> links = new ArrayList<>();
    for (int node = 0; node < 12; node++) {
      flow.pull(node % 4, node / 4, pulls[node]);
      for (int step = 0; step < 4; step++) {
        int x = node % 4 + MaxFlow.STEP_X[step];
        int y = node / 4 + MaxFlow.STEP_Y[step];
        if (x >= 0 && x < 4 && y < 3) {
          links.add(new Link(node, 4 * y + x, random.nextInt(9)));
          flow.link(node % 4, node / 4, step, links.get(links.size() - 1).cost);
        }
      }
    }
    flow.solve();
    int found =
        IntStream.range(0, 12).map(n -> flow.isOnSourceSide(n % 4, n / 4) ? 1 << n : 0).sum();
    assertThat(cost(found, pulls, links))
        .isEqualTo(
            IntStream.range(0, 1 << 12).map(cut -> cost(cut, pulls, links)).min().orElseThrow());
  }

  private static int cost(int sources, int[] pulls, List<Link> links) {
    int sum = 0;
    for (int node = 0; node < pulls.length; node++) {
      sum += Math.max(0, ((sources >> node) & 1) == 1 ? -pulls[node] : pulls[node]);
    }
    for (Link link : links) {
      sum += (((sources >> link.from) ^ (sources >> link.to)) & 1) * link.cost;
    }
    return sum;
  }
}
