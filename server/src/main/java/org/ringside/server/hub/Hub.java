package org.ringside.server.hub;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;

/** One stream's meeting point: coded instants come in, and each viewer takes what it needs. */
public final class Hub implements StreamSink {
  private final String name;
  private final Audience audience = new Audience();
  private final Demand demand = new Demand();
  private final EncoderSlots encoders = new EncoderSlots();
  private final TrackRates rates = new TrackRates();
  private final Thumbnails thumbnails = new Thumbnails();
  private final Past past = new Past();
  private final HubMeters meters;
  private final List<Consumer<GroupStore>> followers = new CopyOnWriteArrayList<>();
  private volatile Supplier<StreamHealth> health = () -> StreamHealth.NO_CAMERAS;
  private volatile boolean ended;
  private volatile boolean isPrivate;
  private volatile long latestFrame = -1;

  public Hub(String name, MeterRegistry registry) {
    this.name = name;
    meters =
        new HubMeters(
            name,
            registry,
            this::viewerCount,
            rendition -> audience.count(viewer -> viewer.watches(rendition)));
  }

  @Override
  public synchronized void announce(Catalog catalog) {
    meters.announce(catalog);
    share(GroupStore.announcing(catalog, CatalogJson.write(catalog)));
  }

  @Override
  public synchronized void publish(CodedInstant instant) {
    GroupStore before = audience.latest();
    if (before == null) {
      throw new IllegalStateException("an instant came before the catalog");
    }
    FramedInstant framed = FramedInstant.of(instant, before.catalog());
    meters.count(framed);
    if (instant.stamp().isAnchor()) {
      encoders.onGroupStart(demand.total().tracks());
    }
    share(before.with(framed, encoders.rationed()));
  }

  /**
   * Passes on what a stream holds now. An edge calls this in place of announcing and publishing.
   */
  public synchronized void share(GroupStore latest) {
    GroupStore before = audience.latest();
    if (!latest.group().isEmpty()) {
      latestFrame = latest.latest().stamp().frame();
      if (before != null && !latest.isOfSameGroupAs(before)) {
        rates.observe(before);
      }
    }
    audience.offer(latest);
    followers.forEach(follower -> follower.accept(latest));
  }

  /** {@code follower} gets each store from now on, on the stream's thread, and must not block. */
  public synchronized void follow(Consumer<GroupStore> follower) {
    followers.add(follower);
    Optional.ofNullable(audience.latest()).ifPresent(follower);
  }

  /** Tells the viewers that nothing more will come. */
  public synchronized void end() {
    ended = true;
    audience.end();
  }

  /** For a stream whose source is lost: its viewers come again, and wait for a catalog. */
  public synchronized void reset() {
    ended = false;
    latestFrame = -1;
    audience.dismiss();
  }

  /** For a stream that is no longer listed. */
  public void retire() {
    reset();
    meters.remove();
  }

  /** Admits a viewer, which gets the catalog as soon as there is one. Close it when it goes. */
  public synchronized Viewer join(ViewerLink link) {
    Viewer viewer = new Viewer(this, link);
    audience.add(viewer, link);
    if (ended) {
      link.execute(viewer::end);
    }
    return viewer;
  }

  void leave(Viewer viewer, ViewerLink link) {
    audience.remove(viewer, link.thread());
  }

  void countDroppedGroup() {
    meters.countDroppedGroup();
  }

  /** With {@code isLive} false, the stream is nothing but its recording. */
  public void offerArchive(Archive archive, boolean isLive) {
    past.offer(archive, isLive);
  }

  public Past past() {
    return past;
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

  public Demand demand() {
    return demand;
  }

  /** How many views may be coded in {@code plain} and {@code half} at once. */
  public void limitEncoders(int count) {
    encoders.limitTo(count);
  }

  /** False while every encoder is taken by other views. */
  public boolean hasEncoderFor(String rendition, String view) {
    GroupStore latest = audience.latest();
    return latest == null
        || latest.rationed().isEmpty()
        || latest.rationed().stream()
            .anyMatch(track -> track.rendition().equals(rendition) && track.view().equals(view));
  }

  /** The colour tracks that some viewer, here or at an edge, is to be sent just now. */
  public Set<Track> watchedTracks() {
    return encoders.grant(demand.total().tracks());
  }

  /** How many viewers select each view just now; views that nobody selects are left out. */
  public Map<String, Integer> viewersByView() {
    return demand.total().viewersByView();
  }

  public String name() {
    return name;
  }

  /** Whether viewers need a token. */
  public boolean isPrivate() {
    return isPrivate;
  }

  public void setPrivate(boolean needsToken) {
    isPrivate = needsToken;
  }

  /** Null until the stream has been announced. */
  public @Nullable Catalog catalog() {
    GroupStore latest = audience.latest();
    return latest == null ? past.catalog() : latest.catalog();
  }

  /** The frame number of the latest live instant, or −1 before the first. */
  public long latestFrame() {
    return latestFrame;
  }

  /** Whether a viewer would get pictures. */
  public boolean isReady() {
    return past.isAll() ? past.span() != null : latestFrame >= 0;
  }

  public boolean hasEnded() {
    return ended;
  }

  public int viewerCount() {
    return audience.size() + past.viewerCount();
  }
}
