package org.ringside.server.depth;

import java.util.function.IntConsumer;

/**
 * Where long work is handed in, as short steps that must run in order. A still runs them at once; a
 * live stream queues them, and runs a few with each instant.
 */
public interface Steps {
  Steps AT_ONCE = Runnable::run;

  int ROWS_PER_STEP = 16;

  void add(Runnable step);

  default void forEachRow(int rows, IntConsumer action) {
    for (int first = 0; first < rows; first += ROWS_PER_STEP) {
      int from = first;
      add(
          () -> {
            for (int row = from; row < Math.min(rows, from + ROWS_PER_STEP); row++) {
              action.accept(row);
            }
          });
    }
  }
}
