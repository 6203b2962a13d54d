package org.ringside.model.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ringside.model.layout.Hypercube.PathRule;

/**
 * Lays the tree of dependency paths over the views, so that the costs of its edges add up to
 * little. A placement is an array that gives each node's view.
 */
final class TreePlacer {
  private static final int SWAPS_PER_VIEW = 1500;
  private static final int MAX_POLES = 64;
  private static final double COOLING = 1e-2;
  private static final double ROUNDING = 1e-9;

  private final double[][] costs;
  private final int[] parents;
  private final int[] subtreeSizes;
  private final int[][] neighbours;

  TreePlacer(double[][] costsBetweenViews, PathRule rule) {
    costs = costsBetweenViews;
    int count = costs.length;
    parents = new int[count];
    subtreeSizes = new int[count];
    for (int node = count - 1; node > 0; node--) {
      List<Integer> path = Hypercube.path(node, rule);
      parents[node] = path.get(path.size() - 1);
      subtreeSizes[node]++;
      subtreeSizes[parents[node]] += subtreeSizes[node];
    }
    neighbours = IntStream.range(0, count).mapToObj(this::neighboursOf).toArray(int[][]::new);
  }

  double cost(int[] placement) {
    return IntStream.range(1, placement.length)
        .mapToDouble(node -> costs[placement[node]][placement[parents[node]]])
        .sum();
  }

  /** The first placement, unless the second costs less. */
  int[] cheaper(int[] first, int[] second) {
    return cost(second) < cost(first) * (1 - ROUNDING) ? second : first;
  }

  /** A placement that gives each subtree one compact group of views. */
  int[] split(int rootView) {
    int[] placement = new int[costs.length];
    place(0, rootView, IntStream.range(0, costs.length).boxed().toList(), placement);
    return placement;
  }

  /** Simulated annealing on swaps, with a fixed seed. The root stays. */
  int[] improved(int[] start) {
    int count = start.length;
    if (count < 3) {
      return start;
    }
    int[] best = start;
    int[] placement = start.clone();
    double bestCost = cost(start);
    double cost = bestCost;
    int swaps = SWAPS_PER_VIEW * count;
    double temperature = cost / count;
    double coolingPerSwap = StrictMath.pow(COOLING, 1.0 / swaps);
    Random random = new Random(count);
    for (int swap = 0; swap < swaps; swap++, temperature *= coolingPerSwap) {
      int a = 1 + random.nextInt(count - 1);
      int b = 1 + random.nextInt(count - 1);
      double before = costAround(a, placement) + costAround(b, placement);
      swap(placement, a, b);
      double rise = costAround(a, placement) + costAround(b, placement) - before;
      if (rise > 0 && random.nextDouble() > Math.exp(-rise / temperature)) {
        swap(placement, a, b);
        continue;
      }
      cost += rise;
      if (cost < bestCost * (1 - ROUNDING)) {
        bestCost = cost;
        best = placement.clone();
      }
    }
    return best;
  }

  private void place(int node, int view, List<Integer> group, int[] placement) {
    placement[node] = view;
    List<Integer> free = new ArrayList<>(group);
    free.remove(Integer.valueOf(view));
    List<Integer> largestFirst =
        IntStream.of(neighbours[node])
            .filter(other -> other > node)
            .boxed()
            .sorted(Comparator.comparingInt(child -> -subtreeSizes[child]))
            .toList();
    for (int child : largestFirst) {
      List<Integer> part = cutOff(subtreeSizes[child], free, view);
      free.removeAll(part);
      place(child, nearestFirst(part, view).get(0), part, placement);
    }
  }

  /** The group around one of the free views that is compact and leaves a compact rest. */
  private List<Integer> cutOff(int size, List<Integer> free, int parentView) {
    List<Integer> best = free;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int pole = 0; pole < free.size(); pole += 1 + free.size() / MAX_POLES) {
      List<Integer> sorted = nearestFirst(free, free.get(pole));
      List<Integer> part = sorted.subList(0, size);
      int head = nearestFirst(part, parentView).get(0);
      double cost =
          costs[parentView][head]
              + costFrom(head, part)
              + costFrom(parentView, sorted.subList(size, sorted.size()));
      if (cost < bestCost * (1 - ROUNDING)) {
        best = part;
        bestCost = cost;
      }
    }
    return best.stream().sorted().toList();
  }

  private List<Integer> nearestFirst(List<Integer> views, int to) {
    return views.stream().sorted(Comparator.comparingDouble(view -> costs[to][view])).toList();
  }

  private double costFrom(int view, List<Integer> others) {
    return others.stream().mapToDouble(other -> costs[view][other]).sum();
  }

  private double costAround(int node, int[] placement) {
    double sum = 0;
    for (int other : neighbours[node]) {
      sum += costs[placement[node]][placement[other]];
    }
    return sum;
  }

  private int[] neighboursOf(int node) {
    return IntStream.range(0, parents.length)
        .filter(other -> other != node && (parents[other] == node || parents[node] == other))
        .toArray();
  }

  private static void swap(int[] placement, int a, int b) {
    int view = placement[a];
    placement[a] = placement[b];
    placement[b] = view;
  }
}
