package org.ringside.server.ingest;

/**
 * A picture from a live feed.
 *
 * @param stampUs on the sender's clock
 * @param arrivalUs on this process's steady clock
 * @param fps the rate that the feed declares, or 0
 */
public record Arrival<T>(T buffer, long stampUs, long arrivalUs, double fps) {
  /** The steady clock. */
  public static long nowUs() {
    return System.nanoTime() / 1000;
  }
}
