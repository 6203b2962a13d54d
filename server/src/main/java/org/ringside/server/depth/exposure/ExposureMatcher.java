package org.ringside.server.depth.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.geometry.RigOrder;

/**
 * Keeps a stream's cameras at the exposure and white balance of the median one. A camera that
 * agrees with the rest is not touched, and a correction holds until it is clearly out of date.
 */
public final class ExposureMatcher {
  /** Every link is measured once in this many instants, each at its own turn. */
  private static final int ROUND = 6;

  /** Differences of fewer levels are neither corrected nor followed. */
  private static final double TOLERATED_LEVELS = 4;

  /** Neighbours differ this much just by seeing surfaces from different sides. */
  private static final double SHADING_LEVELS = 6;

  private static final double SHARE_PER_INSTANT = 0.3;
  private static final double ARRIVED_LEVELS = 0.3;

  /** Two neighbours. Together the links form trees, with every parent linked before its child. */
  private static final class Link {
    final int parent;
    final int child;
    final ExposureMeter meter;
    Exposure childToParent = Exposure.UNCHANGED;

    Link(List<Camera> cameras, int parent, int child) {
      this.parent = parent;
      this.child = child;
      meter = new ExposureMeter(cameras.get(parent), cameras.get(child));
    }

    void measure(List<Picture> pictures, List<DepthMap> depths) {
      meter
          .measure(pictures.get(parent), depths.get(parent), pictures.get(child))
          .ifPresent(this::take);
    }

    private void take(Exposure measured) {
      double least = childToParent.equals(Exposure.UNCHANGED) ? SHADING_LEVELS : SHADING_LEVELS / 2;
      childToParent =
          measured.levelsFrom(Exposure.UNCHANGED) > least ? measured : Exposure.UNCHANGED;
    }
  }

  private final List<Camera> cameras;
  private final boolean[][] adjacent;
  private final List<Link> links = new ArrayList<>();
  private final List<List<Integer>> trees = new ArrayList<>();
  private final Exposure[] proposed;
  private final Exposure[] goals;
  private final Exposure[] corrections;
  private long instants;

  public ExposureMatcher(List<Camera> cameras, IntFunction<List<Integer>> neighbours) {
    goals = new Exposure[cameras.size()];
    Arrays.fill(goals, Exposure.UNCHANGED);
    proposed = goals.clone();
    corrections = goals.clone();
    this.cameras = cameras;
    adjacent = new boolean[cameras.size()][cameras.size()];
    for (int camera = 0; camera < cameras.size(); camera++) {
      for (int other : neighbours.apply(camera)) {
        adjacent[camera][other] = true;
        adjacent[other][camera] = true;
      }
    }
  }

  /** Which links a ring or a grid gets depends on {@code order}. */
  private void link(List<Integer> order) {
    boolean[] linked = new boolean[cameras.size()];
    for (int root : order) {
      if (!linked[root]) {
        trees.add(growTree(order, linked, root));
      }
    }
  }

  private List<Integer> growTree(List<Integer> order, boolean[] linked, int root) {
    List<Integer> tree = new ArrayList<>(List.of(root));
    linked[root] = true;
    for (int next = 0; next < tree.size(); next++) {
      int parent = tree.get(next);
      for (int child : order) {
        if (adjacent[parent][child] && !linked[child]) {
          linked[child] = true;
          tree.add(child);
          links.add(new Link(cameras, parent, child));
        }
      }
    }
    return tree;
  }

  /** Takes an instant's uncorrected pictures, with their depth or that of the instant before. */
  public void observe(List<Picture> pictures, List<DepthMap> depths) {
    boolean first = instants == 0;
    if (first) {
      link(RigOrder.of(cameras, pictures::get));
    }
    int turn = (int) (instants++ % ROUND);
    int every = first ? 1 : ROUND;
    Workers.forEach(
        (links.size() - turn + every - 1) / every,
        job -> links.get(turn + job * every).measure(pictures, depths));
    if (turn == 0) {
      chooseGoals(first);
    }
    for (int camera = 0; camera < goals.length; camera++) {
      boolean arrived = first || corrections[camera].levelsFrom(goals[camera]) < ARRIVED_LEVELS;
      corrections[camera] =
          arrived ? goals[camera] : corrections[camera].towards(goals[camera], SHARE_PER_INSTANT);
    }
  }

  public Exposure correction(int camera) {
    return corrections[camera];
  }

  private void chooseGoals(boolean first) {
    Exposure[] toRoot = new Exposure[goals.length];
    Arrays.fill(toRoot, Exposure.UNCHANGED);
    for (Link link : links) {
      toRoot[link.child] = link.childToParent.then(toRoot[link.parent]);
    }
    for (List<Integer> tree : trees) {
      Exposure medianToRoot =
          new Exposure(
              median(tree, camera -> toRoot[camera].gain()),
              median(tree, camera -> toRoot[camera].offset()),
              median(tree, camera -> toRoot[camera].blueTint()),
              median(tree, camera -> toRoot[camera].redTint()));
      for (int camera : tree) {
        propose(camera, toRoot[camera].then(medianToRoot.inverse()), first);
      }
    }
  }

  private static double median(List<Integer> cameras, IntToDoubleFunction value) {
    double[] values = new double[cameras.size()];
    Arrays.setAll(values, i -> value.applyAsDouble(cameras.get(i)));
    return Medians.median(values, values.length);
  }

  /** A new goal must be measured twice running, so that a passing figure changes nothing. */
  private void propose(int camera, Exposure measured, boolean first) {
    boolean repeated = first || measured.levelsFrom(proposed[camera]) < TOLERATED_LEVELS / 2;
    proposed[camera] = measured;
    if (repeated && measured.levelsFrom(goals[camera]) > TOLERATED_LEVELS) {
      boolean agrees = measured.levelsFrom(Exposure.UNCHANGED) < TOLERATED_LEVELS;
      goals[camera] = agrees ? Exposure.UNCHANGED : measured;
    }
  }
}
