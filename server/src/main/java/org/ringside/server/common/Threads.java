package org.ringside.server.common;

/** Makes the server's threads. */
public final class Threads {
  private Threads() {}

  /** A thread, not yet started, that never holds up the end of the process. */
  public static Thread daemon(String name, Runnable task) {
    Thread thread = new Thread(task, "ringside-" + name);
    thread.setDaemon(true);
    return thread;
  }

  /** Waits even when interrupted, so that nothing that the thread uses is freed under it. */
  public static void awaitEnd(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
