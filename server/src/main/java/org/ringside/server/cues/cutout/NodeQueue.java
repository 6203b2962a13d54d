package org.ringside.server.cues.cutout;

/** A queue of numbers below a bound, which holds each at most once. */
final class NodeQueue {
  private final int[] ring;
  private final boolean[] held;
  private int head;
  private int length;

  NodeQueue(int bound) {
    ring = new int[bound];
    held = new boolean[bound];
  }

  void add(int node) {
    if (!held[node]) {
      held[node] = true;
      ring[(head + length++) % ring.length] = node;
    }
  }

  boolean isEmpty() {
    return length == 0;
  }

  int take() {
    int node = ring[head];
    head = (head + 1) % ring.length;
    length--;
    held[node] = false;
    return node;
  }
}
