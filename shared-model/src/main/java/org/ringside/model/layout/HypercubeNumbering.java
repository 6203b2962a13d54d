package org.ringside.model.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Hypercube.PathRule;

/** Gives views node numbers so that each lies close to its parent. */
public final class HypercubeNumbering {
  /** A row keeps the numbering of an ideal row unless its real distances clearly call for more. */
  private static final double CLEARLY_BETTER = 0.75;

  private static final double CLEARLY_MORE_CENTRAL = 0.85;

  /** A warp undoes a difference in aim, except at the edges; it cannot undo occlusion. */
  private static final double AIM_WEIGHT = 0.25;

  private HypercubeNumbering() {}

  /** With the root in the middle of the rig. */
  public static Hypercube number(ViewRig rig, PathRule rule) {
    double[] remoteness =
        Arrays.stream(squaredDistances(rig)).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    int middle = remoteness.length / 2;
    int central =
        IntStream.range(0, remoteness.length)
            .boxed()
            .min(Comparator.comparingDouble(view -> remoteness[view]))
            .orElseThrow();
    boolean lopsided = remoteness[central] < CLEARLY_MORE_CENTRAL * remoteness[middle];
    return number(rig, rule, lopsided ? central : middle);
  }

  /** With the root at the view of index {@code rootIndex}. */
  public static Hypercube number(ViewRig rig, PathRule rule, int rootIndex) {
    int count = rig.views().size();
    double[][] squaredSteps = new double[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        int steps = Math.abs(a - b);
        squaredSteps[a][b] = Math.pow(rig.closed() ? Math.min(steps, count - steps) : steps, 2);
      }
    }
    TreePlacer inRow = new TreePlacer(squaredSteps, rule);
    TreePlacer inSpace = new TreePlacer(squaredDistances(rig), rule);
    int[] byOrder = inRow.improved(inRow.split(rootIndex));
    int[] byDistance =
        inSpace.cheaper(inSpace.improved(byOrder), inSpace.improved(inSpace.split(rootIndex)));
    int[] viewOfNode =
        inSpace.cost(byDistance) < CLEARLY_BETTER * inSpace.cost(byOrder) ? byDistance : byOrder;
    Integer[] nodes = new Integer[count];
    for (int node = 0; node < count; node++) {
      nodes[viewOfNode[node]] = node;
    }
    return new Hypercube(List.of(nodes), rule);
  }

  /** Two views differ by where they stand and by what they look at. */
  private static double[][] squaredDistances(ViewRig rig) {
    List<Camera> cameras = rig.views().stream().map(View::camera).toList();
    double x = (rig.size().width() - 1) / 2.0;
    double y = (rig.size().height() - 1) / 2.0;
    List<Vec3> subjects =
        cameras.stream()
            .map(
                camera ->
                    camera.wraps()
                        ? camera.position()
                        : camera.unproject(x, y, rig.depthRange().middle()))
            .toList();
    double[][] squares = new double[cameras.size()][cameras.size()];
    for (int a = 0; a < squares.length; a++) {
      for (int b = 0; b < squares.length; b++) {
        Vec3 apart = cameras.get(a).position().minus(cameras.get(b).position());
        Vec3 aimedApart = subjects.get(a).minus(subjects.get(b)).times(AIM_WEIGHT);
        squares[a][b] = apart.dot(apart) + aimedApart.dot(aimedApart);
      }
    }
    return squares;
  }
}
