package org.ringside.server.relay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Wish;

/** Feeds an edge's hub from one run of a stream, with just the tracks that its viewers need. */
final class Intake {
  /** For viewers who move to and fro. */
  private static final Duration TRACKS_LINGER = Duration.ofSeconds(2);

  /** A plate may be needed many groups after it came. */
  private static final Duration ANCHORS_LINGER = Duration.ofSeconds(10);

  private static final long RENEWAL_NANOS = 500_000_000;
  private static final long ANSWER_PATIENCE_NANOS = 1_000_000_000;

  final Subjects subjects;
  private final Relay relay;
  private final Hub hub;
  private final String edge;
  private final RemotePast past;
  private final Lingering whole = new Lingering(TRACKS_LINGER);
  private final Lingering anchors = new Lingering(ANCHORS_LINGER);
  private final Set<String> trackSubjects = new HashSet<>();
  private Letter.Hello hello;
  private @Nullable Mirror mirror;
  private Letter.@Nullable Want wanted;
  private boolean hasStaleCatalog;
  private int connection;
  private long wantedNanos;
  private @Nullable Long joinedNanos;
  private boolean closed;

  Intake(Relay relay, Hub hub, String edge, Letter.Hello first) {
    this.relay = relay;
    this.hub = hub;
    this.edge = edge;
    hello = first;
    subjects = new Subjects(first.stream(), first.run());
    past = new RemotePast(relay, subjects.fromEdge(edge), edge);
    relay.subscribe(subjects.tick(), bytes -> read(Envelope.open(bytes)));
    relay.subscribe(subjects.toEdge(edge), bytes -> read(Envelope.open(bytes)));
    hub.past().offerClips(link -> past.open(link, Letter.Step.OPEN_CLIP));
    hub.demand().onGrowth(() -> relay.execute(this::ask));
  }

  void hear(Letter.Hello next) {
    if (next.connection() != hello.connection() || relay.connections() != connection) {
      past.hangUpAll();
    }
    hello = next;
    connection = relay.connections();
    past.setSpan(next.span());
    hub.past().offer(next.recorded() ? past : null, next.live());
    hasStaleCatalog |= next.epoch() > (mirror == null ? -1 : mirror.epoch());
    if (next.ended() && !hub.hasEnded()) {
      hub.end();
    }
    ask();
  }

  private void read(Envelope envelope) {
    Letter letter = envelope.letter();
    byte[] body = envelope.body().array();
    if (letter instanceof Letter.Tick tick) {
      hasStaleCatalog = mirror == null || !mirror.takeTick(tick, body);
      share();
      // Anchors may name new references. Other wants change with demand, which asks by itself.
      if (lacks() || isRenewalDue() || (mirror != null && mirror.store().group().size() == 1)) {
        ask();
      }
    } else if (letter instanceof Letter.Snapshot snapshot) {
      take(snapshot, body);
    } else if (letter instanceof Letter.Thumbnail thumbnail) {
      hub.thumbnails().supplyOne(List.of(thumbnail.view()), unused -> body);
    } else if (letter instanceof Letter.Tunnelled step) {
      past.take(step, envelope.body());
    }
  }

  private void take(Letter.Snapshot snapshot, byte[] records) {
    if (snapshot.catalog() != null) {
      mirror = new Mirror(snapshot.catalog());
      past.setCatalog(mirror.store().catalog());
      mirror.follow(mirror.keys().indexes(wanted == null ? Set.of() : wanted.whole()));
    }
    hasStaleCatalog = false;
    if (mirror != null) {
      mirror.takeSnapshot(snapshot.tracks(), records);
      // A stream without pictures would answer at once, and be asked again without end.
      joinedNanos = records.length > 0 ? null : joinedNanos;
      share();
      ask();
    }
  }

  private void share() {
    if (mirror != null && hello.live() && !hasStaleCatalog) {
      hub.share(mirror.store());
    }
  }

  private boolean lacks() {
    return hasStaleCatalog || (mirror != null && hello.live() && mirror.needsSnapshot());
  }

  private boolean isRenewalDue() {
    return System.nanoTime() - wantedNanos > RENEWAL_NANOS;
  }

  /** Brings the subscriptions up to date, and asks the origin for what is missing. */
  private void ask() {
    if (closed) {
      return;
    }
    Letter.Want want = want(hub.demand().total());
    long now = System.nanoTime();
    if (!want.equals(wanted) || isRenewalDue()) {
      subscribe(want.whole(), want.anchors());
      relay.post(subjects.fromEdge(edge), want);
      wanted = want;
      wantedNanos = now;
    }
    if (lacks() && (joinedNanos == null || now - joinedNanos > ANSWER_PATIENCE_NANOS)) {
      joinedNanos = now;
      relay.post(
          subjects.fromEdge(edge),
          mirror == null || hasStaleCatalog
              ? new Letter.Join(
                  edge, mirror == null ? -1 : mirror.epoch(), List.copyOf(want.whole()))
              : new Letter.Join(edge, mirror.epoch(), mirror.keys().keys(mirror.missing())));
    }
  }

  private Letter.Want want(Wish wish) {
    List<String> asked = wish.tracks().stream().map(TrackKeys::of).toList();
    List<String> needed = new ArrayList<>(asked);
    wish.standIns().forEach(track -> needed.add(TrackKeys.of(track)));
    if (wish.sound()) {
      needed.add(TrackKeys.SOUND);
    }
    Set<String> followed = whole.with(needed);
    List<String> references = List.of();
    if (mirror != null) {
      mirror.follow(mirror.keys().indexes(followed));
      references = mirror.keys().keys(mirror.references());
    }
    // Counts of viewers change all the time, and can wait for the next renewal.
    Map<String, Integer> viewers =
        wanted == null || isRenewalDue() ? wish.viewersByView() : wanted.viewersByView();
    return new Letter.Want(
        edge, followed, anchors.with(references), asked, viewers, past.openSessions());
  }

  private void subscribe(Set<String> wholeKeys, Set<String> anchorKeys) {
    Set<String> next = new HashSet<>();
    wholeKeys.forEach(key -> next.add(subjects.track(key, false)));
    Stream.concat(wholeKeys.stream(), anchorKeys.stream())
        .forEach(key -> next.add(subjects.track(key, true)));
    trackSubjects.stream().filter(subject -> !next.contains(subject)).forEach(relay::unsubscribe);
    trackSubjects.retainAll(next);
    next.stream()
        .filter(trackSubjects::add)
        .forEach(subject -> relay.subscribe(subject, this::takeTrack));
  }

  private void takeTrack(byte[] records) {
    if (mirror != null) {
      mirror.takeTrack(records);
    }
  }

  void askForThumbnails() {
    hub.thumbnails()
        .wantedViews()
        .forEach(view -> relay.post(subjects.fromEdge(edge), new Letter.Thumbnail(edge, view)));
  }

  void close() {
    closed = true;
    subscribe(Set.of(), Set.of());
    relay.unsubscribe(subjects.tick());
    relay.unsubscribe(subjects.toEdge(edge));
    past.end();
    hub.past().offer(null, hello.live());
    hub.reset();
  }
}
