package org.ringside.server.relay;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Bytes;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Wish;

/** What each edge wants of a stream. An edge that falls silent is forgotten. */
final class Leases {
  private static final Duration LEASE = Duration.ofSeconds(4);

  private final Relay relay;
  private final Subjects subjects;
  private final Hub hub;
  private final Map<String, Lease> byEdge = new HashMap<>();
  private @Nullable TrackKeys keys;

  private final class Lease {
    final Map<Long, RemoteViewer> sessions = new HashMap<>();
    Letter.Want want;
    Wish wish = Wish.NOTHING;
    BitSet whole = new BitSet();
    BitSet anchors = new BitSet();
    long renewedNanos;

    Lease(Letter.Want first) {
      want = first;
    }

    void wishFor(Wish next) {
      hub.demand().replace(wish, next);
      wish = next;
    }

    void updateWish() {
      if (keys != null) {
        whole = keys.indexes(want.whole());
        anchors = keys.indexes(want.anchors());
        wishFor(
            new Wish(
                keys.tracks(want.asked()), List.of(), false, Map.copyOf(want.viewersByView())));
      }
    }

    void keepSessions(Set<Long> open) {
      sessions.forEach(
          (id, viewer) -> {
            if (!open.contains(id)) {
              viewer.close();
            }
          });
      sessions.keySet().retainAll(open);
    }

    void end() {
      wishFor(Wish.NOTHING);
      sessions.values().forEach(RemoteViewer::hangUp);
    }
  }

  Leases(Relay relay, Subjects subjects, Hub hub) {
    this.relay = relay;
    this.subjects = subjects;
    this.hub = hub;
  }

  void announce(TrackKeys next) {
    keys = next;
    byEdge.values().forEach(Lease::updateWish);
  }

  void renew(Letter.Want want) {
    Lease lease = byEdge.computeIfAbsent(want.edge(), unused -> new Lease(want));
    lease.want = want;
    lease.renewedNanos = System.nanoTime();
    lease.updateWish();
    lease.keepSessions(want.sessions());
  }

  /** The tracks to publish at an instant. */
  BitSet wanted(boolean isAnchor) {
    BitSet wanted = new BitSet();
    for (Lease lease : byEdge.values()) {
      wanted.or(lease.whole);
      if (isAnchor) {
        wanted.or(lease.anchors);
      }
    }
    return wanted;
  }

  void pass(Letter.Tunnelled letter, Bytes body) {
    Lease lease = byEdge.get(letter.edge());
    if (lease == null) {
      tunnelFor(letter).send(Letter.Step.HANG_UP);
    } else {
      lease
          .sessions
          .computeIfAbsent(
              letter.session(), unused -> new RemoteViewer(relay, tunnelFor(letter), hub.past()))
          .take(letter, body);
    }
  }

  private Tunnel tunnelFor(Letter.Tunnelled first) {
    return new Tunnel(relay, subjects.toEdge(first.edge()), first.edge(), first.session());
  }

  void expire() {
    for (Lease lease : List.copyOf(byEdge.values())) {
      if (System.nanoTime() - lease.renewedNanos > LEASE.toNanos()) {
        byEdge.remove(lease.want.edge());
        lease.end();
      }
    }
  }

  void endAll() {
    byEdge.values().forEach(Lease::end);
    byEdge.clear();
  }
}
