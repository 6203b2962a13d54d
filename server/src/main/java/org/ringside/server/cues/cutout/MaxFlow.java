package org.ringside.server.cues.cutout;

import org.ringside.model.geometry.Size;

/** The minimum cut of a grid of eight neighbours, by Boykov and Kolmogorov's two search trees. */
final class MaxFlow {
  static final int[] STEP_X = {1, 1, 0, -1, -1, -1, 0, 1};
  static final int[] STEP_Y = {0, 1, 1, 1, 0, -1, -1, -1};

  private static final byte FREE = 0;
  private static final byte SOURCE = 1;
  private static final byte SINK = -1;
  private static final byte ROOT = 8;
  private static final byte ORPHAN = 9;

  /** A ring of unlinked nodes around the grid spares every test for its border. */
  private final int stride;

  private final int[] offsets = new int[8];
  private final int[] capacity;

  /** Above 0 from the source, and below 0 to the sink. */
  private final int[] terminal;

  private final byte[] tree;

  /** The step to each node's parent, or {@link #ROOT} or {@link #ORPHAN}. */
  private final byte[] parent;

  private final int[] depth;
  private final int[] checkedAt;
  private final NodeQueue active;
  private final NodeQueue orphans;
  private int time;

  MaxFlow(Size size) {
    stride = size.width() + 2;
    int nodes = stride * (size.height() + 2);
    for (int step = 0; step < 8; step++) {
      offsets[step] = STEP_Y[step] * stride + STEP_X[step];
    }
    capacity = new int[8 * nodes];
    terminal = new int[nodes];
    tree = new byte[nodes];
    parent = new byte[nodes];
    depth = new int[nodes];
    checkedAt = new int[nodes];
    active = new NodeQueue(nodes);
    orphans = new NodeQueue(nodes);
  }

  private int node(int x, int y) {
    return (y + 1) * stride + x + 1;
  }

  /** Above 0, what it costs to put a pixel on the sink's side; below 0, on the source's. */
  void pull(int x, int y, int cost) {
    terminal[node(x, y)] = cost;
  }

  /** What it costs to part a pixel from a neighbour. */
  void link(int x, int y, int step, int cost) {
    capacity[8 * node(x, y) + step] = cost;
    capacity[arc(node(x, y), step, SINK)] = cost;
  }

  boolean isOnSourceSide(int x, int y) {
    return tree[node(x, y)] == SOURCE;
  }

  /** The arc by which a tree would grow from a node to a neighbour. */
  private int arc(int node, int step, int side) {
    return side == SOURCE ? 8 * node + step : 8 * (node + offsets[step]) + (step ^ 4);
  }

  void solve() {
    for (int node = 0; node < terminal.length; node++) {
      if (terminal[node] != 0) {
        tree[node] = terminal[node] > 0 ? SOURCE : SINK;
        parent[node] = ROOT;
        active.add(node);
      }
    }
    while (!active.isEmpty()) {
      int node = active.take();
      while (tree[node] != FREE && growFrom(node)) {
        while (!orphans.isEmpty()) {
          adopt(orphans.take());
        }
      }
    }
  }

  /** Says whether it met the other tree, and so sent flow. */
  private boolean growFrom(int node) {
    for (int step = 0; step < 8; step++) {
      int next = node + offsets[step];
      if (tree[next] == tree[node] || capacity[arc(node, step, tree[node])] == 0) {
        continue;
      }
      if (tree[next] != FREE) {
        augment(node, step);
        return true;
      }
      tree[next] = tree[node];
      parent[next] = (byte) (step ^ 4);
      depth[next] = depth[node] + 1;
      checkedAt[next] = checkedAt[node];
      active.add(next);
    }
    return false;
  }

  private void augment(int node, int step) {
    time++;
    int bridge = arc(node, step, tree[node]);
    int other = node + offsets[step];
    int flow = Math.min(capacity[bridge], Math.min(narrowest(node), narrowest(other)));
    capacity[bridge] -= flow;
    capacity[arc(node, step, -tree[node])] += flow;
    drain(node, flow);
    drain(other, flow);
  }

  private int narrowest(int leaf) {
    int least = Integer.MAX_VALUE;
    int node = leaf;
    for (; parent[node] != ROOT; node += offsets[parent[node]]) {
      least = Math.min(least, capacity[arc(node, parent[node], -tree[leaf])]);
    }
    return Math.min(least, Math.abs(terminal[node]));
  }

  private void drain(int leaf, int flow) {
    int side = tree[leaf];
    int node = leaf;
    while (parent[node] != ROOT) {
      int step = parent[node];
      capacity[arc(node, step, side)] += flow;
      if ((capacity[arc(node, step, -side)] -= flow) == 0) {
        abandon(node);
      }
      node += offsets[step];
    }
    if ((terminal[node] -= side * flow) == 0) {
      abandon(node);
    }
  }

  private void abandon(int node) {
    parent[node] = ORPHAN;
    orphans.add(node);
  }

  private void adopt(int orphan) {
    int side = tree[orphan];
    int least = Integer.MAX_VALUE;
    byte best = ORPHAN;
    for (byte step = 0; step < 8; step++) {
      int next = orphan + offsets[step];
      if (tree[next] == side && capacity[arc(orphan, step, -side)] > 0) {
        int steps = stepsToRoot(next);
        best = steps < least ? step : best;
        least = Math.min(least, steps);
      }
    }
    if (best != ORPHAN) {
      parent[orphan] = best;
      depth[orphan] = least + 1;
      checkedAt[orphan] = time;
      return;
    }
    tree[orphan] = FREE;
    for (int step = 0; step < 8; step++) {
      int next = orphan + offsets[step];
      if (tree[next] == side && capacity[arc(orphan, step, -side)] > 0) {
        active.add(next);
      }
      if (tree[next] == side && parent[next] == (step ^ 4)) {
        abandon(next);
      }
    }
  }

  /** The largest int if the way leads to an orphan. What is found is noted along the way. */
  private int stepsToRoot(int start) {
    int steps = 0;
    int node = start;
    for (; checkedAt[node] != time && parent[node] < ROOT; node += offsets[parent[node]]) {
      steps++;
    }
    if (parent[node] == ORPHAN) {
      return Integer.MAX_VALUE;
    }
    int total = steps + (parent[node] == ROOT ? 0 : depth[node]);
    for (int i = 0, at = start; i < steps; i++, at += offsets[parent[at]]) {
      checkedAt[at] = time;
      depth[at] = total - i;
    }
    return total;
  }
}
