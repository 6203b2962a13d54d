package org.ringside.server.depth.matching;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ringside.server.common.Workers;

/**
 * Where long work is handed in, as short steps that must run in order. A still runs them at once; a
 * live stream queues them, and runs a few with each instant.
 */
public interface Steps {
  /** How many jobs run side by side at most. Each needs its own buffers, which are large. */
  int LANES = Math.min(4, Runtime.getRuntime().availableProcessors());

  Steps AT_ONCE =
      new Steps() {
        @Override
        public void add(Runnable step) {
          step.run();
        }

        @Override
        public void sideBySide(int jobs, IntConsumer job) {
          Workers.forEach(
              LANES,
              lane -> {
                for (int index = lane; index < jobs; index += LANES) {
                  job.accept(index);
                }
              });
        }
      };

  int ROWS_PER_STEP = 16;

  void add(Runnable step);

  /**
   * Has independent jobs add their steps. Those whose indices agree modulo {@link #LANES} run one
   * after the other, and so may share buffers.
   */
  default void sideBySide(int jobs, IntConsumer job) {
    IntStream.range(0, jobs).forEach(job);
  }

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
