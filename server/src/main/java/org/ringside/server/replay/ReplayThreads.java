package org.ringside.server.replay;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.ringside.server.common.Threads;
import org.ringside.server.common.Workers;

/** All the threads that replays have, however many viewers there are. */
final class ReplayThreads {
  private static final int MOST_WAITING_TRANSCODES = 32;
  private static final int TRANSCODERS =
      Math.max(1, Runtime.getRuntime().availableProcessors() / 4);

  /** Its queue holds at most one task for each session. */
  static final Executor READING =
      Executors.newFixedThreadPool(2, task -> Threads.daemon("replay", task));

  /** Refuses a task when too many wait. */
  static final Executor TRANSCODING =
      new ThreadPoolExecutor(
          TRANSCODERS,
          TRANSCODERS,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING_TRANSCODES),
          task ->
              Threads.daemon(
                  "transcode",
                  () -> {
                    Workers.stayOnThisThread();
                    task.run();
                  }));

  private ReplayThreads() {}
}
