package org.ringside.model.layout;

import java.util.ArrayList;
import java.util.List;

/**
 * Which views each view is predicted from.
 *
 * @param nodes each view's node number: 0 to n − 1, each once
 */
public record Hypercube(List<Integer> nodes, PathRule pathRule) {

  /** Which of the shortest paths from the root to a node gives its references. */
  public enum PathRule {
    SMALLEST_SUM,
    LARGEST_SUM
  }

  public Hypercube {
    nodes = List.copyOf(nodes);
    for (int node = 0; node < nodes.size(); node++) {
      if (!nodes.contains(node)) {
        throw new IllegalArgumentException("no view has node " + node + " among " + nodes);
      }
    }
  }

  /** The nodes on the way from the root to {@code node}, root first and without the node itself. */
  public static List<Integer> path(int node, PathRule rule) {
    List<Integer> path = new ArrayList<>();
    for (int rest = node; rest != 0; ) {
      rest -=
          rule == PathRule.SMALLEST_SUM ? Integer.highestOneBit(rest) : Integer.lowestOneBit(rest);
      path.add(0, rest);
    }
    return path;
  }

  public int dimension() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(nodes.size() - 1);
  }

  /** The indices of the views that a view refers to, root first and parent last. */
  public List<Integer> references(int viewIndex) {
    return path(nodes.get(viewIndex), pathRule).stream().map(nodes::indexOf).toList();
  }
}
