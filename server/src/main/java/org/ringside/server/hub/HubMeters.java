package org.ringside.server.hub;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.search.Search;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;

/** The metrics of one hub. */
final class HubMeters {
  private static final List<String> RENDITIONS = List.of(Track.MULTIVIEW, Track.PLAIN, Track.HALF);

  private final String stream;
  private final MeterRegistry registry;
  private final Counter droppedGroups;
  private List<Counter> trackBytes = List.of();

  HubMeters(
      String stream,
      MeterRegistry registry,
      Supplier<Number> viewers,
      Function<String, Number> viewersOfRendition) {
    this.stream = stream;
    this.registry = registry;
    Gauge.builder("ringside.viewers", viewers)
        .description("Viewers connected")
        .tag("stream", stream)
        .register(registry);
    for (String rendition : RENDITIONS) {
      Gauge.builder("ringside.rendition.viewers", () -> viewersOfRendition.apply(rendition))
          .description("Viewers that are being sent a rendition")
          .tags("stream", stream, "rendition", rendition)
          .register(registry);
    }
    droppedGroups =
        Counter.builder("ringside.viewer.dropped.groups")
            .description("Groups that a slow viewer lost, in whole or in part")
            .tag("stream", stream)
            .register(registry);
  }

  void announce(Catalog catalog) {
    trackBytes = catalog.tracks().stream().map(this::bytesCounter).toList();
  }

  private Counter bytesCounter(Track track) {
    return Counter.builder("ringside.track.bytes")
        .description("Bytes coded, with their headers")
        .tags("stream", stream, "rendition", track.rendition())
        .tags("view", track.view(), "kind", track.kind().key())
        .register(registry);
  }

  void count(FramedInstant instant) {
    for (FramedInstant.Part part : instant.parts()) {
      if (part.track() < trackBytes.size()) {
        trackBytes.get(part.track()).increment(part.records().length());
      }
    }
  }

  void countDroppedGroup() {
    droppedGroups.increment();
  }

  /** So that a stream of the same name starts afresh. */
  void remove() {
    Search.in(registry).tag("stream", stream).meters().forEach(registry::remove);
  }
}
