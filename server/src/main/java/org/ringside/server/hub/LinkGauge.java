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

  private static final double LONGEST_ROUND_TRIP_SECONDS = 1;

  private record Flight(long number, double sentAt, long bytes) {}

  private final Deque<Flight> flights = new ArrayDeque<>();
  private double roundTrip = LONGEST_ROUND_TRIP_SECONDS;
  private double earlierRoundTrip = LONGEST_ROUND_TRIP_SECONDS;
  private double periodStart = Double.NEGATIVE_INFINITY;
  private double acknowledgedAt;
  private boolean late;
  private double busySeconds;
  private long busyBytes;
  private double bytesPerSecond = Double.POSITIVE_INFINITY;

  void onSent(long number, long bytes, double now) {
    flights.add(new Flight(number, now, bytes));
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
      busySeconds = 0;
      busyBytes = 0;
    }
  }

  private boolean isLate(double sentAt, double now) {
    return now - sentAt > roundTripSeconds() + LATE_SECONDS;
  }

  /** Whether anything more would only lengthen a queue. */
  boolean isCongested(double now) {
    return !flights.isEmpty() && isLate(flights.getFirst().sentAt(), now);
  }

  /** The link's speed while it is seen to be the bottleneck, and otherwise infinite. */
  double bytesPerSecond() {
    return bytesPerSecond;
  }
}
