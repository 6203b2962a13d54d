package org.ringside.server.hub;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A store as one thread's viewers get it. Those who stand at the same place share one message. */
final class Offer {
  /** A stream that stands still must not gather the steps of viewers who keep moving. */
  private static final int MAX_REMEMBERED_STEPS = 1024;

  private static final int CROWD = 200;

  /** A write costs the system nearly the same whatever it holds, so this many get fewer. */
  private static final int THRONG = 500;

  private static final double THRONGS_WRITE_SECONDS = 0.1;

  private record Start(Cursor cursor, BitSet tracks) {}

  final GroupStore store;

  /** Whether so many watch that each one's cost matters. */
  final boolean crowded;

  /** How many instants a message holds, as a rule. */
  final int stride;

  private final Map<Start, Cursor.Step> steps = new HashMap<>();

  Offer(GroupStore store, int viewers) {
    this.store = store;
    crowded = viewers >= CROWD;
    stride =
        viewers < THRONG
            ? 1
            : (int) Math.max(1, Math.round(store.catalog().fps() * THRONGS_WRITE_SECONDS));
  }

  double messagesPerSecond() {
    return store.catalog().fps() / stride;
  }

  /** Viewers take turns, so that each instant costs the same. */
  boolean isTurnOf(int seat) {
    return store.group().isEmpty() || (store.group().size() + seat) % stride == 0;
  }

  /** {@code tracks} must not change afterwards. */
  Cursor.Step step(Cursor from, BitSet tracks) {
    Start start = new Start(from, tracks);
    Cursor.Step step = steps.get(start);
    if (step == null) {
      step = from.advance(store, tracks);
      if (steps.size() < MAX_REMEMBERED_STEPS) {
        steps.put(start, step);
      }
    }
    return step;
  }
}
