package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.ringside.proto.Catalog;

/** What a viewer has been sent of one epoch, and so what it lacks. It never changes. */
final class Cursor {
  /** A message, and where its receiver then stands. */
  record Step(List<byte[]> records, long bytes, Cursor next) {
    Step then(Step later) {
      return new Step(
          Stream.concat(records.stream(), later.records.stream()).toList(),
          bytes + later.bytes,
          later.next);
    }
  }

  /** For each track, how many instants of the group it has been sent. */
  private final int[] instantsSent;

  private final BitSet platesSent;
  private final long group;
  private final long plateGroup;
  private final int hash;

  Cursor(Catalog catalog) {
    this(new int[catalog.soundTrack() + 1], new BitSet(), -1, -1);
  }

  private Cursor(int[] instantsSent, BitSet platesSent, long group, long plateGroup) {
    this.instantsSent = instantsSent;
    this.platesSent = platesSent;
    this.group = group;
    this.plateGroup = plateGroup;
    hash = 31 * Arrays.hashCode(instantsSent) + platesSent.hashCode();
  }

  /** Brings the selected tracks up to date, as far as the store has them. */
  Step advance(GroupStore store, BitSet selected) {
    BitSet tracks = (BitSet) selected.clone();
    tracks.andNot(store.lacking());
    int[] sent = store.groupNumber() == group ? instantsSent.clone() : new int[instantsSent.length];
    FramedInstant plates = store.plates();
    long latestPlates = plates == null ? -1 : plates.stamp().group();
    BitSet platesHeld = latestPlates == plateGroup ? (BitSet) platesSent.clone() : new BitSet();
    List<byte[]> message = new ArrayList<>();

    GroupStore.Needs needs = store.needsOf(unsent(tracks, sent, 0));
    BitSet anchors = unsent(needs.anchors(), sent, 0);
    if (latestPlates == store.groupNumber()) {
      platesHeld.or(anchors);
    } else if (plates != null) {
      needs.plates().andNot(platesHeld);
      plates.appendTo(message, needs.plates());
      platesHeld.or(needs.plates());
    }
    store.group().get(0).appendTo(message, anchors);
    anchors.stream().forEach(track -> sent[track] = 1);

    int first = tracks.stream().map(track -> sent[track]).min().orElse(Integer.MAX_VALUE);
    for (int index = first; index < store.group().size(); index++) {
      store.group().get(index).appendTo(message, unsent(tracks, sent, index));
    }
    tracks.stream().forEach(track -> sent[track] = store.group().size());
    return new Step(
        List.copyOf(message),
        message.stream().mapToLong(record -> record.length).sum(),
        new Cursor(sent, platesHeld, store.groupNumber(), latestPlates));
  }

  private static BitSet unsent(BitSet tracks, int[] sent, int codingIndex) {
    BitSet unsent = new BitSet();
    tracks.stream().filter(track -> sent[track] <= codingIndex).forEach(unsent::set);
    return unsent;
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Cursor cursor
            && group == cursor.group
            && plateGroup == cursor.plateGroup
            && Arrays.equals(instantsSent, cursor.instantsSent)
            && platesSent.equals(cursor.platesSent));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
