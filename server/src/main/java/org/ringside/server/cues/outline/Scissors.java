package org.ringside.server.cues.outline;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Intelligent scissors: the cheapest paths from one pixel, by Dijkstra's search. The search goes
 * only as far as it is asked to, and a path is the same whatever was asked before it. Of pixels at
 * equal cost, the first in reading order is settled first.
 */
final class Scissors {
  private static final byte SETTLED = 8;

  private final EdgeCosts costs;
  private final int reachPx;
  private final int mostSettled;
  private final int side;
  private final int[] cost;

  /** The step by which each pixel of the window was reached, plus {@link #SETTLED}. */
  private final byte[] arrival;

  /** Which search the two arrays above belong to at each pixel, so that none needs clearing. */
  private final int[] searchOf;

  private long[] heap = new long[1024];
  private int waiting;
  private int search;
  private int settled;
  private int start;

  /** Paths stay within {@code reachPx} of their start, in x and in y. */
  Scissors(EdgeCosts costs, int reachPx, int mostSettled) {
    this.costs = costs;
    this.reachPx = reachPx;
    this.mostSettled = mostSettled;
    side = 2 * reachPx + 1;
    cost = new int[side * side];
    arrival = new byte[side * side];
    searchOf = new int[side * side];
  }

  void startAt(int point) {
    start = point;
    search++;
    settled = 0;
    waiting = 0;
    offer(cellOf(Points.x(point), Points.y(point)), 0, 0);
  }

  /** With both its ends; null if the pixel lies beyond the search's limits. */
  int @Nullable [] pathTo(int point) {
    return pathTo(point, mostSettled);
  }

  /** The same path, or null if it takes the settling of more pixels than a lower limit. */
  int @Nullable [] pathTo(int point, int limit) {
    int goal = cellOf(Points.x(point), Points.y(point));
    while (goal >= 0 && !isSettled(goal) && waiting > 0 && settled < Math.min(limit, mostSettled)) {
      settleNext();
    }
    if (goal < 0 || !isSettled(goal)) {
      return null;
    }
    int length = 1;
    for (int at = point; at != start; at = before(at)) {
      length++;
    }
    int[] path = new int[length];
    path[length - 1] = point;
    for (int i = length - 1; i > 0; i--) {
      path[i - 1] = before(path[i]);
    }
    return path;
  }

  private int before(int point) {
    int x = Points.x(point);
    int y = Points.y(point);
    int step = arrival[cellOf(x, y)] - SETTLED;
    return Points.at(x - Points.STEP_X[step], y - Points.STEP_Y[step]);
  }

  private boolean isSettled(int cell) {
    return searchOf[cell] == search && arrival[cell] >= SETTLED;
  }

  /** A pixel's place in the window, or −1 outside that or the picture. */
  private int cellOf(int x, int y) {
    int column = x - Points.x(start) + reachPx;
    int row = y - Points.y(start) + reachPx;
    boolean inside =
        (x | y | column | row) >= 0
            && column < side
            && row < side
            && x < costs.size().width()
            && y < costs.size().height();
    return inside ? row * side + column : -1;
  }

  private void settleNext() {
    int cell = (int) takeCheapest();
    if (isSettled(cell)) {
      return;
    }
    arrival[cell] = (byte) (arrival[cell] + SETTLED);
    settled++;
    int x = cell % side + Points.x(start) - reachPx;
    int y = cell / side + Points.y(start) - reachPx;
    for (int step = 0; step < 8; step++) {
      int next = cellOf(x + Points.STEP_X[step], y + Points.STEP_Y[step]);
      if (next >= 0 && !isSettled(next)) {
        offer(next, cost[cell] + costs.ofStep(x, y, step), step);
      }
    }
  }

  private void offer(int cell, int newCost, int step) {
    if (searchOf[cell] == search && cost[cell] <= newCost) {
      return;
    }
    searchOf[cell] = search;
    cost[cell] = newCost;
    arrival[cell] = (byte) step;
    if (waiting == heap.length) {
      heap = Arrays.copyOf(heap, 2 * waiting);
    }
    long entry = (long) newCost << 32 | cell;
    int at = waiting++;
    for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = entry;
  }

  private long takeCheapest() {
    long cheapest = heap[0];
    long last = heap[--waiting];
    int at = 0;
    for (int child = 1; child < waiting; child = 2 * at + 1) {
      child += child + 1 < waiting && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= last) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return cheapest;
  }
}
