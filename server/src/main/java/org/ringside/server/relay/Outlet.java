package org.ringside.server.relay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.WireWriter;
import org.ringside.server.hub.FramedInstant;
import org.ringside.server.hub.GroupStore;
import org.ringside.server.hub.Hub;
import org.ringside.server.hub.Past;

/** Publishes one of an origin's streams: those of its tracks that some edge wants, each once. */
final class Outlet implements AutoCloseable {
  private static final Duration HELLO_INTERVAL = Duration.ofMillis(400);

  /** Past this the relay's thread has stalled. Edges see the gap, and ask for what they lack. */
  private static final int MAX_WAITING_STORES = 64;

  private final Relay relay;
  private final Hub hub;
  private final Subjects subjects;
  private final Leases leases;
  private final BlockingQueue<GroupStore> waiting = new LinkedBlockingQueue<>(MAX_WAITING_STORES);

  /** The last that was published, so that a snapshot ends just where the next tick goes on. */
  private @Nullable GroupStore store;

  private @Nullable TrackKeys keys;
  private boolean leaving;

  Outlet(Relay relay, Hub hub) {
    this.relay = relay;
    this.hub = hub;
    subjects = new Subjects(hub.name(), Subjects.newId());
    leases = new Leases(relay, subjects, hub);
    relay.execute(
        () -> relay.subscribe(subjects.fromAnyEdge(), bytes -> read(Envelope.open(bytes))));
    relay.every(
        HELLO_INTERVAL,
        () -> {
          leases.expire();
          sayHello();
        });
    hub.follow(this::offer);
  }

  private void offer(GroupStore latest) {
    boolean isFull = waiting.remainingCapacity() == 0 && waiting.poll() != null;
    waiting.add(latest);
    if (isFull) {
      relay.countLoss();
    }
    if (!isFull || waiting.size() == 1) {
      relay.execute(this::passWaiting);
    }
  }

  private void passWaiting() {
    for (GroupStore next = waiting.poll(); next != null; next = waiting.poll()) {
      pass(next);
    }
  }

  private void sayHello() {
    Catalog catalog = hub.catalog();
    Past past = hub.past();
    relay.post(
        subjects.hello(),
        new Letter.Hello(
            subjects.stream(),
            subjects.run(),
            relay.connections(),
            catalog == null ? -1 : catalog.epoch(),
            hub.isPrivate(),
            !past.isAll(),
            hub.hasEnded(),
            leaving,
            past.recorded() != null,
            past.span()));
  }

  private void pass(GroupStore latest) {
    GroupStore before = store;
    store = latest;
    if (keys == null || before == null || !before.catalog().equals(latest.catalog())) {
      keys = new TrackKeys(latest.catalog());
      leases.announce(keys);
    }
    if (latest.group().isEmpty() || latest.equals(before)) {
      return;
    }
    FramedInstant instant = latest.latest();
    boolean anchors = instant.stamp().isAnchor();
    BitSet wanted = leases.wanted(anchors);
    // In the instant's own order, which has each picture after those that it needs.
    for (int track :
        instant.parts().stream().mapToInt(FramedInstant.Part::track).distinct().toArray()) {
      if (wanted.get(track)) {
        BitSet alone = new BitSet();
        alone.set(track);
        List<byte[]> records = new ArrayList<>();
        instant.appendTo(records, alone);
        relay.publish(subjects.track(keys.key(track), anchors), WireWriter.join(records));
      }
    }
    FramedInstant plates = latest.plates();
    relay.post(
        subjects.tick(),
        new Letter.Tick(
            instant.tracks().stream().boxed().toList(),
            plates == null ? -1 : plates.stamp().group(),
            latest.rationed().stream().map(TrackKeys::of).toList()),
        List.of(instant.stampRecord().array()));
  }

  private void read(Envelope envelope) {
    Letter letter = envelope.letter();
    if (letter instanceof Letter.Want want) {
      leases.renew(want);
    } else if (letter instanceof Letter.Tunnelled step) {
      leases.pass(step, envelope.body());
    } else if (letter instanceof Letter.Join join) {
      sendSnapshot(join);
    } else if (letter instanceof Letter.Thumbnail asked) {
      sendThumbnail(asked);
    }
  }

  private void sendSnapshot(Letter.Join join) {
    GroupStore latest = store;
    String subject = subjects.toEdge(join.edge());
    if (latest == null || keys == null) {
      Catalog catalog = hub.past().isAll() ? hub.catalog() : null;
      relay.post(
          subject,
          new Letter.Snapshot(catalog == null ? null : CatalogJson.write(catalog), List.of()));
      return;
    }
    BitSet tracks = keys.indexes(join.tracks());
    String catalog = join.epoch() == latest.catalog().epoch() ? null : latest.catalogJson();
    relay.post(subject, new Letter.Snapshot(catalog, keys.keys(tracks)), recordsOf(latest, tracks));
  }

  static List<byte[]> recordsOf(GroupStore store, BitSet tracks) {
    List<byte[]> records = new ArrayList<>();
    if (store.group().isEmpty()) {
      return records;
    }
    GroupStore.Needs needs = store.needsOf(tracks);
    FramedInstant plates = store.plates();
    if (plates != null && plates.stamp().group() != store.groupNumber()) {
      appendStamped(plates, needs.plates(), records);
    }
    for (FramedInstant instant : store.group()) {
      appendStamped(instant, instant.stamp().isAnchor() ? needs.anchors() : tracks, records);
    }
    return records;
  }

  private static void appendStamped(FramedInstant instant, BitSet tracks, List<byte[]> records) {
    if (instant.tracks().intersects(tracks)) {
      instant.appendTo(records, tracks);
    } else {
      records.add(instant.stampRecord().array());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // One that times out is asked for again.
  private void sendThumbnail(Letter.Thumbnail asked) {
    Catalog catalog = hub.catalog();
    if (catalog != null && catalog.rig().indexOf(asked.view()) >= 0) {
      hub.thumbnails()
          .request(asked.view())
          .thenAcceptAsync(
              jpeg -> relay.post(subjects.toEdge(asked.edge()), asked, List.of(jpeg.array())),
              relay);
    }
  }

  /** Tells the edges at once, so that they need not wait out a silence. */
  @Override
  public void close() {
    relay.execute(
        () -> {
          leaving = true;
          sayHello();
          leases.endAll();
        });
  }
}
