package org.ringside.server.hub;

/**
 * How far one viewer is behind, counted in messages. Finished writes only show that the network
 * took them, so acknowledgements count once a viewer sends any.
 */
final class Backlog {
  private static final double BEHIND_SECONDS = 1.5;

  /** Above zero, because a viewer need not acknowledge its last quarter of a second. */
  private static final double CAUGHT_UP_SECONDS = 0.5;

  /** Slow streams need room for the extra messages that changes of view bring. */
  private static final double LEAST_MESSAGES_PER_SECOND = 6;

  private long sent;
  private long written;
  private long acknowledged = -1;

  /** The number that the next message will have, counting from 1. */
  long nextNumber() {
    return sent + 1;
  }

  void onSent() {
    sent++;
  }

  void onWritten() {
    written++;
  }

  void onAcknowledged(long messages) {
    if (messages > sent) {
      throw new ViewerFault(
          "it acknowledges " + messages + " messages, but only " + sent + " were sent");
    }
    acknowledged = Math.max(acknowledged, messages);
  }

  boolean isBehind(double messagesPerSecond) {
    return outstanding() >= BEHIND_SECONDS * Math.max(messagesPerSecond, LEAST_MESSAGES_PER_SECOND);
  }

  boolean hasCaughtUp(double messagesPerSecond) {
    return outstanding()
        <= CAUGHT_UP_SECONDS * Math.max(messagesPerSecond, LEAST_MESSAGES_PER_SECOND);
  }

  private long outstanding() {
    return sent - (acknowledged < 0 ? written : Math.min(written, acknowledged));
  }
}
