package org.ringside.server.relay;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Keys that stay for a while after they were last needed. */
final class Lingering {
  private final long lingerNanos;
  private final Map<String, Long> neededNanos = new HashMap<>();

  Lingering(Duration linger) {
    lingerNanos = linger.toNanos();
  }

  /** {@code needed}, and all that were needed lately. */
  Set<String> with(Collection<String> needed) {
    long now = System.nanoTime();
    needed.forEach(key -> neededNanos.put(key, now));
    neededNanos.values().removeIf(nanos -> now - nanos > lingerNanos);
    return Set.copyOf(neededNanos.keySet());
  }
}
