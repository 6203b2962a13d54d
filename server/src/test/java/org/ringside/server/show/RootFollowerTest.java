package org.ringside.server.show;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.HypercubeNumbering;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.server.simulate.Simulator;

class RootFollowerTest {
  private final ViewRig rig =
      LayoutPlanner.plan(Simulator.of("bare", new Size(64, 36), 8).rig()).viewRig();
  private final Hypercube usual = HypercubeNumbering.number(rig, Hypercube.PathRule.SMALLEST_SUM);
  private final Map<String, Integer> viewers = new HashMap<>();
  private final RootFollower follower = new RootFollower(rig, () -> viewers);

  @Test
  void theRootMovesToAViewThatHasLedForThreeGroups() {
    viewers.putAll(Map.of("cam1", 5, "cam4", 2));
    assertThat(follower.apply(usual)).isEqualTo(usual);
    assertThat(follower.apply(usual)).isEqualTo(usual);
    assertThat(follower.apply(usual).nodes().indexOf(0)).isEqualTo(1);
  }

  @Test
  void aSmallLeadOrASweepingAudienceLeavesTheRootWhereItIs() {
    for (int group = 0; group < 8; group++) {
      viewers.clear();
      viewers.putAll(group < 4 ? Map.of("cam1", 4, "cam4", 2) : Map.of("cam" + (group - 4), 9));
      assertThat(follower.apply(usual)).isEqualTo(usual);
    }
  }
}
