package org.ringside.server.common;

import java.util.ArrayDeque;
import java.util.function.Supplier;

/** Reuses picture-sized buffers. The queues that they travel through bound their number. */
public final class Pool<T> {
  private final ArrayDeque<T> free = new ArrayDeque<>();
  private final Supplier<T> factory;

  public Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  /** A buffer that may hold anything. */
  public synchronized T take() {
    return free.isEmpty() ? factory.get() : free.pop();
  }

  public synchronized void giveBack(T buffer) {
    free.push(buffer);
  }
}
