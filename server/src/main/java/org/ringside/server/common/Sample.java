package org.ringside.server.common;

import java.util.List;
import java.util.stream.IntStream;

/** A few of many. */
public final class Sample {
  private Sample() {}

  /** At most so many of the items, at even steps. */
  public static <T> List<T> evenly(List<T> items, int most) {
    int kept = Math.min(most, items.size());
    return IntStream.range(0, kept)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / kept)))
        .toList();
  }
}
