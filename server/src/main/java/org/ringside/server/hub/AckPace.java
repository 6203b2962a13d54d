package org.ringside.server.hub;

import org.jspecify.annotations.Nullable;

/**
 * Which messages a viewer is to acknowledge. Reading an answer costs a server more than sending the
 * message did, so in a crowd a link that has been sound answers only a few.
 */
final class AckPace {
  private static final double SPARSE_INTERVAL_SECONDS = 0.5;
  private static final double WATCHFUL_SECONDS = 10;

  private int every = 1;
  private double troubledAt = Double.NEGATIVE_INFINITY;

  /** The message that tells the viewer of a new pace, or null if the pace holds. */
  @Nullable String adjust(boolean crowded, boolean troubled, double messagesPerSecond, double now) {
    troubledAt = troubled ? now : troubledAt;
    boolean sparse = crowded && now - troubledAt > WATCHFUL_SECONDS;
    int wanted = sparse ? (int) Math.max(1, messagesPerSecond * SPARSE_INTERVAL_SECONDS) : 1;
    if (wanted == every) {
      return null;
    }
    every = wanted;
    return "{\"type\":\"acks\",\"every\":" + every + "}";
  }

  boolean expectsAnswerTo(long message) {
    return message % every == 0;
  }
}
