package org.ringside.server.simulate.trace;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers the values last used. Threads that want the same one wait for a single making. */
final class Recent<K, V> {
  private final Map<K, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);
  private final Function<K, V> maker;

  Recent(Function<K, V> maker) {
    this.maker = maker;
  }

  /** The value for a key. At most {@code capacity} values are kept afterwards. */
  V get(K key, int capacity) {
    Slot slot;
    synchronized (slots) {
      slot = slots.computeIfAbsent(key, unused -> new Slot());
      while (slots.size() > capacity) {
        slots.remove(slots.keySet().iterator().next());
      }
    }
    return slot.get(key);
  }

  private final class Slot {
    private @Nullable V value;

    synchronized V get(K key) {
      if (value == null) {
        value = maker.apply(key);
      }
      return value;
    }
  }
}
