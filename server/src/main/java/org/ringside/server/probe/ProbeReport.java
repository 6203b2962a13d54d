package org.ringside.server.probe;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a probe's viewers received, summed over all of them.
 *
 * @param bytes of all messages, catalogs included
 * @param frames instants of the selected views
 * @param gaps the times that a viewer's frame number skipped ahead
 * @param renditions how many viewers were being sent each at the end
 * @param latency null if no live instant came
 */
public record ProbeReport(
    List<String> views,
    int viewers,
    double seconds,
    long bytes,
    long frames,
    long gaps,
    Map<String, Long> renditions,
    @Nullable Latency latency) {

  /** From a picture's arrival at ingest to its arrival here, by the two machines' clocks. */
  public record Latency(double p50Ms, double p99Ms) {}
}
