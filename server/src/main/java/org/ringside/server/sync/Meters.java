package org.ringside.server.sync;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Meters with the same tags, which are removed together. */
final class Meters implements AutoCloseable {
  private final MeterRegistry registry;
  private final Tags tags;
  private final List<Meter> made = new ArrayList<>();

  Meters(MeterRegistry registry, Tags tags) {
    this.registry = registry;
    this.tags = tags;
  }

  Meters and(String tag, String value) {
    return new Meters(registry, tags.and(tag, value));
  }

  Counter counter(String name, String help) {
    Counter counter =
        Counter.builder("ringside." + name).description(help).tags(tags).register(registry);
    made.add(counter);
    return counter;
  }

  void gauge(String name, String help, Supplier<Number> value) {
    made.add(
        Gauge.builder("ringside." + name, value).description(help).tags(tags).register(registry));
  }

  @Override
  public void close() {
    made.forEach(registry::remove);
    made.clear();
  }
}
