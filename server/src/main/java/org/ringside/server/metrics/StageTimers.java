package org.ringside.server.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.LongStream;

/** {@code ringside_stage_seconds}: how long each stage takes for one instant of all views. */
public final class StageTimers {
  private static final Duration[] BUCKETS =
      LongStream.of(2, 5, 10, 20, 33, 50, 100, 200, 500, 1000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private StageTimers() {}

  public static Timer of(MeterRegistry registry, String stream, String stage) {
    return Timer.builder("ringside.stage")
        .description("Time that a stage takes for one instant of all views")
        .tags("stream", stream, "stage", stage)
        .serviceLevelObjectives(BUCKETS)
        .register(registry);
  }
}
