package org.ringside.server.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.ringside.server.common.Threads;

/** Lets Ctrl-C and {@code kill} stop a command as an interrupt does, so that it tidies up. */
final class Interruptible {
  private static final int TIDY_SECONDS = 30;
  private static final int INTERRUPTED_STATUS = 130;

  interface Work {
    void run() throws InterruptedException;
  }

  private Interruptible() {}

  /** Returns the exit status. */
  static int run(Work work) throws InterruptedException {
    Thread worker = Thread.currentThread();
    CountDownLatch tidied = new CountDownLatch(1);
    AtomicBoolean stopping = new AtomicBoolean();
    Thread hook =
        Threads.daemon(
            "stop",
            () -> {
              stopping.set(true);
              worker.interrupt();
              try {
                var unused = tidied.await(TIDY_SECONDS, TimeUnit.SECONDS);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      work.run();
      return 0;
    } catch (InterruptedException | RuntimeException e) {
      if (stopping.get()) {
        return INTERRUPTED_STATUS;
      }
      throw e;
    } finally {
      tidied.countDown();
      if (!stopping.get()) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
  }
}
