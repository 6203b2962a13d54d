package org.ringside.server.relay;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CatalogJson;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.FormatException;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.WireReader;
import org.ringside.server.hub.FramedInstant;
import org.ringside.server.hub.GroupStore;

/**
 * An edge's copy of one epoch of a stream. A track counts as there only while all of its group so
 * far, and every anchor that it needs, have arrived; whatever is lost, no viewer gets a hole.
 */
final class Mirror {
  private final Catalog catalog;
  private final TrackKeys keys;
  private final List<FramedInstant> sinceTick = new ArrayList<>();
  private GroupStore store;

  /** The tracks that are subscribed to in whole. */
  private BitSet followed = new BitSet();

  /** Whether an instant of the group was missed, or the group's start. */
  private boolean isBroken = true;

  Mirror(String catalogJson) {
    catalog = CatalogJson.read(catalogJson);
    keys = new TrackKeys(catalog);
    store = GroupStore.announcing(catalog, catalogJson);
    update(null, List.of(), new BitSet());
  }

  GroupStore store() {
    return store;
  }

  TrackKeys keys() {
    return keys;
  }

  int epoch() {
    return catalog.epoch();
  }

  void follow(BitSet tracks) {
    followed = tracks;
    update(store.plates(), store.group(), whole());
  }

  private BitSet whole() {
    BitSet whole = (BitSet) followed.clone();
    whole.andNot(store.lacking());
    return whole;
  }

  /** What a snapshot would have to bring. */
  BitSet missing() {
    BitSet missing = (BitSet) followed.clone();
    missing.and(store.lacking());
    return missing;
  }

  boolean needsSnapshot() {
    return isBroken || !missing().isEmpty();
  }

  /** The tracks whose anchors the followed ones are built from. */
  BitSet references() {
    if (store.group().isEmpty()) {
      return new BitSet();
    }
    GroupStore.Needs needs = store.needsOf(followed);
    needs.anchors().or(needs.plates());
    return needs.anchors();
  }

  void takeTrack(byte[] records) {
    List<FramedInstant> arrived = framed(records);
    // Their tick was lost.
    sinceTick.removeIf(
        earlier -> arrived.stream().anyMatch(later -> !later.stamp().equals(earlier.stamp())));
    sinceTick.addAll(arrived);
  }

  /** False if the tick is of another epoch. */
  boolean takeTick(Letter.Tick tick, byte[] stampRecord) {
    List<FramedInstant> stamped = framed(stampRecord);
    if (stamped.isEmpty()) {
      return false;
    }
    FramedInstant instant = stamped.get(0);
    for (FramedInstant track : sinceTick) {
      instant = track.stamp().equals(instant.stamp()) ? joined(instant, track) : instant;
    }
    sinceTick.clear();
    Stamp stamp = instant.stamp();
    isBroken = !store.isFollowedBy(stamp);
    BitSet lost = new BitSet();
    tick.present().forEach(lost::set);
    lost.andNot(instant.tracks());
    BitSet whole = isBroken ? new BitSet() : stamp.isAnchor() ? (BitSet) followed.clone() : whole();
    whole.andNot(lost);
    store = store.with(instant, Set.copyOf(keys.tracks(tick.rationed())));
    FramedInstant plates = store.plates();
    update(
        plates != null && plates.stamp().group() == tick.plateGroup() ? plates : null,
        store.group(),
        whole);
    if (stamp.isAnchor()) {
      whole.stream().filter(track -> !hasAllAnchorsFor(track)).forEach(lost::set);
      whole.andNot(lost);
      update(store.plates(), store.group(), whole);
    }
    return true;
  }

  private boolean hasAllAnchorsFor(int track) {
    BitSet alone = new BitSet();
    alone.set(track);
    GroupStore.Needs needs = store.needsOf(alone);
    needs.anchors().clear(track);
    needs.anchors().andNot(store.group().get(0).tracks());
    FramedInstant plates = store.plates();
    needs.plates().andNot(plates == null ? new BitSet() : plates.tracks());
    return needs.anchors().isEmpty() && needs.plates().isEmpty();
  }

  void takeSnapshot(List<String> tracks, byte[] records) {
    List<FramedInstant> group = new ArrayList<>(framed(records));
    isBroken = group.isEmpty();
    if (isBroken) {
      return;
    }
    boolean hasPlates = group.size() > 1 && group.get(1).stamp().isAnchor();
    FramedInstant plates = hasPlates ? group.remove(0) : null;
    FramedInstant ownPlates = store.plates();
    if (plates != null && ownPlates != null && ownPlates.stamp().equals(plates.stamp())) {
      plates = joined(plates, ownPlates);
    }
    BitSet whole = keys.indexes(tracks);
    if (group.size() == store.group().size()
        && group.get(0).stamp().group() == store.groupNumber()) {
      whole.or(whole());
      for (int index = 0; index < group.size(); index++) {
        group.set(index, joined(group.get(index), store.group().get(index)));
      }
    }
    whole.and(followed);
    update(group.get(0).stamp().plateGroup() ? group.get(0) : plates, group, whole);
  }

  /** With {@code first}'s parts first, which keeps each after its needs if it has all its own. */
  private static FramedInstant joined(FramedInstant first, FramedInstant second) {
    BitSet had = first.tracks();
    return new FramedInstant(
        first.stamp(),
        first.stampRecord(),
        Stream.concat(
                first.parts().stream(),
                second.parts().stream().filter(part -> !had.get(part.track())))
            .toList());
  }

  private void update(@Nullable FramedInstant plates, List<FramedInstant> group, BitSet whole) {
    BitSet lacking = new BitSet();
    lacking.set(0, catalog.soundTrack() + 1);
    lacking.andNot(whole);
    store = new GroupStore(catalog, store.catalogJson(), plates, group, lacking, store.rationed());
  }

  /** Those of this epoch. */
  private List<FramedInstant> framed(byte[] records) {
    List<FramedInstant> instants = new ArrayList<>();
    WireReader.read(
        records,
        new StreamSink() {
          @Override
          public void announce(Catalog unexpected) {
            throw new FormatException("a catalog came among a track's records");
          }

          @Override
          public void publish(CodedInstant instant) {
            if (instant.stamp().epoch() == catalog.epoch()) {
              instants.add(FramedInstant.of(instant, catalog));
            }
          }
        });
    return instants;
  }
}
