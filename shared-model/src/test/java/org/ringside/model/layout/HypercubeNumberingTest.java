package org.ringside.model.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringside.model.layout.Hypercube.PathRule.LARGEST_SUM;
import static org.ringside.model.layout.Hypercube.PathRule.SMALLEST_SUM;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Hypercube.PathRule;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.planning.TestRigs;
import org.ringside.model.rig.Rig;

class HypercubeNumberingTest {
  private static ViewRig views(Rig rig) {
    return LayoutPlanner.plan(rig).viewRig();
  }

  /** The nodes that each node refers to. */
  private static String table(PathRule rule) {
    Hypercube cube = HypercubeNumbering.number(views(TestRigs.arc(8, 5)), rule);
    return IntStream.range(0, 8)
        .mapToObj(node -> cube.references(cube.nodes().indexOf(node)))
        .map(references -> references.stream().map(cube.nodes()::get).toList())
        .toList()
        .toString();
  }

  private static DoubleSummaryStatistics distancesToParents(Rig rig, PathRule rule) {
    ViewRig views = views(rig);
    Hypercube cube = HypercubeNumbering.number(views, rule);
    List<Vec3> places = views.views().stream().map(view -> view.camera().position()).toList();
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    for (int view = 0; view < places.size(); view++) {
      List<Integer> references = cube.references(view);
      if (!references.isEmpty()) {
        distances.accept(
            places.get(view).distanceTo(places.get(references.get(references.size() - 1))));
      }
    }
    return distances;
  }

  @Test
  void smallestSumPathsAreTable1OfThePatent() {
    assertThat(table(SMALLEST_SUM))
        .isEqualTo("[[], [0], [0], [0, 1], [0], [0, 1], [0, 2], [0, 1, 3]]");
  }

  @Test
  void largestSumPathsSetTheHighestBitFirst() {
    assertThat(table(LARGEST_SUM))
        .isEqualTo("[[], [0], [0], [0, 2], [0], [0, 4], [0, 4], [0, 4, 6]]");
  }

  @Property(tries = 25, seed = "6")
  void anArcOfEightIsNumberedTheSameHoweverSloppilyItIsSetUp(@ForAll long seed) {
    Random random = new Random(seed);
    Rig rig =
        TestRigs.rig(
            8,
            i ->
                TestRigs.looking(
                    TestRigs.onCircle(5 * i + random.nextDouble(-0.7, 0.7)), Vec3.ZERO));
    assertThat(HypercubeNumbering.number(views(rig), SMALLEST_SUM).nodes())
        .containsExactly(7, 3, 5, 1, 0, 4, 2, 6);
  }

  @Test
  void rowsOfAnyLengthHaveTheRootInTheMiddleShortPathsAndNearParents() {
    for (int count = 1; count <= 70; count++) {
      PathRule rule = count % 4 < 2 ? SMALLEST_SUM : LARGEST_SUM;
      Rig rig = TestRigs.grid(count, 1, 1);
      Hypercube cube = HypercubeNumbering.number(views(rig), rule);
      assertThat(cube.nodes().get(count / 2)).isZero();
      double steps = 0;
      for (int view = 0; view < count; view++) {
        List<Integer> references = cube.references(view);
        assertThat(1 << references.size()).isLessThanOrEqualTo(count);
        steps += references.isEmpty() ? 0 : Math.abs(view - references.get(references.size() - 1));
      }
      // Numbering from left to right gives about 3 steps a view at 8 views, and 21 at 64.
      assertThat(steps / count).as("%d views", count).isLessThan(count <= 16 ? 1.7 : 2.7);
    }
  }

  @Test
  void inGridsAndTwoRowsParentsAreNeighbours() {
    for (PathRule rule : PathRule.values()) {
      assertThat(distancesToParents(TestRigs.grid(4, 2, 1), rule).getMax()).isLessThan(1.5);
      assertThat(distancesToParents(TestRigs.grid(4, 4, 1), rule).getMax()).isLessThan(1.5);
      assertThat(distancesToParents(TestRigs.grid(8, 2, 1), rule).getAverage()).isLessThan(1.3);
      assertThat(distancesToParents(TestRigs.grid(8, 8, 1), rule).getAverage()).isLessThan(1.4);
    }
  }

  @Test
  void theRootOfAGridIsItsCentre() {
    ViewRig views = views(TestRigs.grid(5, 3, 1));
    assertThat(HypercubeNumbering.number(views, SMALLEST_SUM).nodes().get(views.indexOf("c7")))
        .isZero();
  }

  @Test
  void aRootAtTheSeamOfAClosedRingHasChildrenOnBothSides() {
    Hypercube cube = HypercubeNumbering.number(views(TestRigs.arc(8, 45)), SMALLEST_SUM, 0);
    assertThat(cube.nodes().get(0)).isZero();
    assertThat(cube.references(1)).containsExactly(0);
    assertThat(cube.references(7)).containsExactly(0);
  }
}
