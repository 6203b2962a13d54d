package org.ringside.server.ingest;

/** A picture from a live feed. */
public record Arrival<T>(T buffer, Timing timing) {
  /** The steady clock. */
  public static long nowUs() {
    return System.nanoTime() / 1000;
  }

  public long stampUs() {
    return timing.stampUs();
  }
}
