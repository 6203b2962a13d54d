package org.ringside.server.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.WireWriter;

/** Counts each track's bytes, with their headers and framing, on the way to another sink. */
public final class ByteTally implements StreamSink {
  private final StreamSink next;
  private final LongConsumer instantsSoFar;
  private final Map<Track, Long> bytesByTrack = new LinkedHashMap<>();
  private List<Track> tracks = List.of();
  private long instants;

  public ByteTally(StreamSink next, LongConsumer instantsSoFar) {
    this.next = next;
    this.instantsSoFar = instantsSoFar;
  }

  @Override
  public void announce(Catalog catalog) {
    tracks = catalog.tracks();
    tracks.forEach(track -> bytesByTrack.putIfAbsent(track, 0L));
    next.announce(catalog);
  }

  @Override
  public void publish(CodedInstant instant) {
    for (CodedPicture picture : instant.pictures()) {
      bytesByTrack.merge(tracks.get(picture.track()), (long) WireWriter.length(picture), Long::sum);
    }
    next.publish(instant);
    instants++;
    instantsSoFar.accept(instants);
  }

  /** In the catalog's order. */
  public Map<Track, Long> bytesByTrack() {
    return bytesByTrack;
  }

  public long instants() {
    return instants;
  }
}
