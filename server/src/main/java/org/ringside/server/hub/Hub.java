package org.ringside.server.hub;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;

/** One stream's meeting point: coded instants come in, and each viewer takes what it needs. */
public final class Hub implements StreamSink {
  private static final List<String> RENDITIONS = List.of(Track.MULTIVIEW, Track.PLAIN, Track.HALF);

  private final String name;
  private final MeterRegistry registry;
  private final Counter droppedGroups;
  private final Set<Viewer> viewers = ConcurrentHashMap.newKeySet();
  private final TrackRates rates = new TrackRates();
  private final Thumbnails thumbnails = new Thumbnails();
  private volatile boolean ended;
  private volatile Supplier<StreamHealth> health = () -> StreamHealth.NO_CAMERAS;
  private List<Counter> trackBytes = List.of();
  private volatile @Nullable GroupStore store;
  private volatile long latestFrame = -1;

  public Hub(String name, MeterRegistry registry) {
    this.name = name;
    this.registry = registry;
    Gauge.builder("ringside.viewers", viewers::size)
        .description("Viewers connected")
        .tag("stream", name)
        .register(registry);
    for (String rendition : RENDITIONS) {
      Gauge.builder("ringside.rendition.viewers", () -> viewersOf(rendition))
          .description("Viewers that are being sent a rendition")
          .tags("stream", name, "rendition", rendition)
          .register(registry);
    }
    droppedGroups =
        Counter.builder("ringside.viewer.dropped.groups")
            .description("Groups that a slow viewer lost, in whole or in part")
            .tag("stream", name)
            .register(registry);
  }

  @Override
  public synchronized void announce(Catalog catalog) {
    trackBytes = catalog.tracks().stream().map(this::bytesCounter).toList();
    share(GroupStore.announcing(catalog));
  }

  private Counter bytesCounter(Track track) {
    return Counter.builder("ringside.track.bytes")
        .description("Bytes coded, with their headers")
        .tags(
            "stream",
            name,
            "rendition",
            track.rendition(),
            "view",
            track.view(),
            "kind",
            track.kind().key())
        .register(registry);
  }

  @Override
  public synchronized void publish(CodedInstant instant) {
    GroupStore before = store;
    if (before == null) {
      throw new IllegalStateException("an instant came before the catalog");
    }
    FramedInstant framed = FramedInstant.of(instant);
    framed
        .pictures()
        .forEach(picture -> trackBytes.get(picture.track()).increment(picture.records().length()));
    if (instant.stamp().isAnchor()) {
      rates.observe(before);
    }
    share(before.with(framed));
    latestFrame = instant.stamp().frame();
  }

  /** Tells the viewers that nothing more will come. */
  public synchronized void end() {
    ended = true;
    viewers.forEach(Viewer::end);
  }

  private void share(GroupStore latest) {
    store = latest;
    viewers.forEach(viewer -> viewer.offer(latest));
  }

  /** Admits a viewer, which gets the catalog as soon as there is one. Close it when it goes. */
  public synchronized Viewer join(ViewerLink link) {
    Viewer viewer = new Viewer(this, link);
    viewers.add(viewer);
    GroupStore latest = store;
    if (latest != null) {
      viewer.offer(latest);
    }
    if (ended) {
      viewer.end();
    }
    return viewer;
  }

  void leave(Viewer viewer) {
    viewers.remove(viewer);
  }

  void countDroppedGroup() {
    droppedGroups.increment();
  }

  /** {@code source} must answer at once, on any thread. */
  public void reportHealthFrom(Supplier<StreamHealth> source) {
    health = source;
  }

  public StreamHealth health() {
    return health.get();
  }

  TrackRates rates() {
    return rates;
  }

  public Thumbnails thumbnails() {
    return thumbnails;
  }

  /** The colour tracks that some viewer is being sent just now. */
  public Set<Track> watchedTracks() {
    Set<Track> watched = new HashSet<>();
    viewers.forEach(viewer -> watched.addAll(viewer.watchedTracks()));
    return watched;
  }

  public String name() {
    return name;
  }

  /** Null until the stream has been announced. */
  public @Nullable Catalog catalog() {
    GroupStore latest = store;
    return latest == null ? null : latest.catalog();
  }

  /** The frame number of the latest instant, or −1 before the first. */
  public long latestFrame() {
    return latestFrame;
  }

  public boolean hasEnded() {
    return ended;
  }

  public int viewerCount() {
    return viewers.size();
  }

  private long viewersOf(String rendition) {
    return viewers.stream()
        .filter(
            viewer ->
                viewer.watchedTracks().stream()
                    .anyMatch(track -> track.rendition().equals(rendition)))
        .count();
  }

  /** How many viewers select each view just now; views that nobody selects are left out. */
  public Map<String, Integer> viewersByView() {
    Map<String, Integer> counts = new HashMap<>();
    viewers.forEach(
        viewer -> viewer.selectedViews().forEach(view -> counts.merge(view, 1, Integer::sum)));
    return counts;
  }
}
