package org.ringside.server.testing;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for what another thread or process will bring about. */
public final class Eventually {
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  private Eventually() {}

  public static void holds(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        throw new AssertionError("it never came true that " + what);
      }
      LockSupport.parkNanos(20_000_000);
    }
  }
}
