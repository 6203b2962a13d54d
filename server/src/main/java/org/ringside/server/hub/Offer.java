package org.ringside.server.hub;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A store as one thread's viewers get it. Those who stand at the same place share one message. */
final class Offer {
  /** A stream that stands still must not gather the steps of viewers who keep moving. */
  private static final int MAX_REMEMBERED_STEPS = 1024;

  private record Start(Cursor cursor, BitSet tracks) {}

  final GroupStore store;

  /** Whether the thread has so many viewers that each one's cost matters. */
  final boolean crowded;

  private final Map<Start, Cursor.Step> steps = new HashMap<>();

  Offer(GroupStore store, boolean crowded) {
    this.store = store;
    this.crowded = crowded;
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
