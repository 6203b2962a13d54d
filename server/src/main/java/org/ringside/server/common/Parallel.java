package org.ringside.server.common;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lists worked on by {@link Workers}. */
public final class Parallel {
  private Parallel() {}

  /** The results are in the order of the items. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    Workers.forEach(items.size(), index -> results.set(index, work.apply(items.get(index))));
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }
}
