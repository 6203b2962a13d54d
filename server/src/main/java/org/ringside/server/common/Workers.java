package org.ringside.server.common;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Spreads pixel work over the cores. Unlike a parallel stream it starts tasks strictly in order, so
 * a task may wait for an earlier one, and it rethrows a task's own exception.
 */
public final class Workers {
  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final ExecutorService POOL =
      Executors.newFixedThreadPool(CORES, task -> Threads.daemon("worker", task));

  private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);

  private Workers() {}

  /** Keeps this thread's tasks to itself from now on: for work that must not hold up a stream. */
  public static void stayOnThisThread() {
    ALONE.set(true);
  }

  /** Runs {@code task} for 0 to count − 1, on the caller's thread too, and waits for them all. */
  public static void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Semaphore finished = new Semaphore(0);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              task.accept(index);
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              finished.release();
            }
          }
        };
    for (int helper = 1; helper < Math.min(CORES, count) && !ALONE.get(); helper++) {
      POOL.execute(drain);
    }
    drain.run();
    finished.acquireUninterruptibly(count);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }
}
