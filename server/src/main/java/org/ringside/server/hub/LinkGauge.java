package org.ringside.server.hub;

import java.util.ArrayDeque;
import java.util.Deque;

/** What the timing of a viewer's acknowledgements says about its link. Times are in seconds. */
final class LinkGauge {
  /** A message that takes this much longer than a round trip has stood in a queue. */
  private static final double LATE_SECONDS = 0.15;

  /** How long the link must have been seen busy for its speed to be believed. */
  private static final double EVIDENCE_SECONDS = 0.25;

  /** The round trip is the least of one to two such periods, so that it follows a new route. */
  private static final double ROUND_TRIP_PERIOD_SECONDS = 10;

  private static final double SPEED_HOLDS_SECONDS = 2;
  private static final double LONGEST_ROUND_TRIP_SECONDS = 1;

  private record Flight(long number, double sentAt, long bytes) {}

  private final Deque<Flight> flights = new ArrayDeque<>();
  private double roundTrip = LONGEST_ROUND_TRIP_SECONDS;
  private double earlierRoundTrip = LONGEST_ROUND_TRIP_SECONDS;
  private double periodStart = Double.NEGATIVE_INFINITY;
  private double acknowledgedAt;
  private long bytesInFlight;
  private boolean late;
  private double busySeconds;
  private long busyBytes;
  private double bytesPerSecond = Double.POSITIVE_INFINITY;
  private double lastBytesPerSecond = Double.POSITIVE_INFINITY;
  private double measuredAt;

  void onSent(long number, long bytes, double now) {
    flights.add(new Flight(number, now, bytes));
    bytesInFlight += bytes;
  }

  void onRoundTrip(double seconds, double now) {
    if (now - periodStart > ROUND_TRIP_PERIOD_SECONDS) {
      periodStart = now;
      earlierRoundTrip = roundTrip;
      roundTrip = LONGEST_ROUND_TRIP_SECONDS;
    }
    roundTrip = Math.min(roundTrip, seconds);
  }

  double roundTripSeconds() {
    return Math.min(roundTrip, earlierRoundTrip);
  }

  /**
   * A slow link gives late acknowledgements, spread out in time. A page that was busy for a moment
   * gives them in one burst, so the wait for the first late one is no evidence.
   */
  void onAcknowledged(long messages, double now) {
    if (flights.isEmpty() || flights.getFirst().number() > messages) {
      return;
    }
    double busySince = Math.max(acknowledgedAt, flights.getFirst().sentAt() + roundTripSeconds());
    long bytes = 0;
    double sentAt = now;
    while (!flights.isEmpty() && flights.getFirst().number() <= messages) {
      Flight flight = flights.remove();
      bytes += flight.bytes();
      sentAt = flight.sentAt();
    }
    bytesInFlight -= bytes;
    onRoundTrip(now - sentAt, now);
    boolean wasLate = late;
    late = isLate(sentAt, now);
    acknowledgedAt = now;
    busySeconds = wasLate && late ? busySeconds + now - busySince : 0;
    busyBytes = wasLate && late ? busyBytes + bytes : 0;
    if (!late) {
      bytesPerSecond = Double.POSITIVE_INFINITY;
    } else if (busySeconds >= EVIDENCE_SECONDS) {
      bytesPerSecond = busyBytes / busySeconds;
      lastBytesPerSecond = bytesPerSecond;
      measuredAt = now;
      busySeconds = 0;
      busyBytes = 0;
    }
  }

  /** Whether the latest acknowledgement had stood in a queue. */
  boolean isLate() {
    return late;
  }

  private boolean isLate(double sentAt, double now) {
    return now - sentAt > roundTripSeconds() + LATE_SECONDS;
  }

  /** Whether anything more would only lengthen a queue. */
  boolean isCongested(double now) {
    double secondsToDrain = secondsToCarry(bytesInFlight, now);
    return !flights.isEmpty()
        && (isLate(flights.getFirst().sentAt(), now)
            || secondsToDrain > roundTripSeconds() + 2 * LATE_SECONDS);
  }

  /** By the speed that was last measured, or 0 if the link has not been the bottleneck lately. */
  double secondsToCarry(long bytes, double now) {
    return now - measuredAt < SPEED_HOLDS_SECONDS ? bytes / lastBytesPerSecond : 0;
  }

  /** The link's speed while it is seen to be the bottleneck, and otherwise infinite. */
  double bytesPerSecond() {
    return bytesPerSecond;
  }
}
