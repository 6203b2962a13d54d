package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ringside.proto.Catalog;
import org.ringside.proto.Recipe;
import org.ringside.server.hub.FramedInstant.FramedPicture;

/** What one viewer has been sent of one epoch, and so what it lacks. */
final class Cursor {
  private final Catalog catalog;

  /** For each track, how many instants of the group it has been sent. */
  private final int[] instantsSent;

  private final BitSet platesSent = new BitSet();
  private long group = -1;
  private long plateGroup = -1;

  Cursor(Catalog catalog) {
    this.catalog = catalog;
    instantsSent = new int[catalog.soundTrack() + 1];
  }

  /** What {@link #advance} would send. */
  List<byte[]> peek(GroupStore store, BitSet selected) {
    Cursor copy = new Cursor(catalog);
    System.arraycopy(instantsSent, 0, copy.instantsSent, 0, instantsSent.length);
    copy.platesSent.or(platesSent);
    copy.group = group;
    copy.plateGroup = plateGroup;
    return copy.advance(store, selected);
  }

  /** The records that bring the selected tracks up to date, which then count as sent. */
  List<byte[]> advance(GroupStore store, BitSet selected) {
    if (store.groupNumber() != group) {
      group = store.groupNumber();
      Arrays.fill(instantsSent, 0);
    }
    List<byte[]> message = new ArrayList<>();
    BitSet anchors = lacking(selected, 0);
    if (!anchors.isEmpty()) {
      appendAnchors(store, anchors, message);
    }
    int first = selected.stream().map(track -> instantsSent[track]).min().orElse(Integer.MAX_VALUE);
    for (int index = first; index < store.group().size(); index++) {
      store.group().get(index).appendTo(message, lacking(selected, index));
    }
    selected.stream().forEach(track -> instantsSent[track] = store.group().size());
    return message;
  }

  private BitSet lacking(BitSet tracks, int codingIndex) {
    BitSet lacking = new BitSet();
    tracks.stream().filter(track -> instantsSent[track] <= codingIndex).forEach(lacking::set);
    return lacking;
  }

  private void appendAnchors(GroupStore store, BitSet wanted, List<byte[]> message) {
    FramedInstant current = store.group().get(0);
    FramedInstant plates = store.plates();
    BitSet neededPlates = new BitSet();
    addDependencies(current, wanted, neededPlates);
    BitSet anchors = lacking(wanted, 0);
    if (plates != null) {
      if (plates.stamp().group() != plateGroup) {
        plateGroup = plates.stamp().group();
        platesSent.clear();
      }
      if (plateGroup == group) {
        platesSent.or(anchors);
      } else {
        addDependencies(plates, neededPlates, new BitSet());
        neededPlates.andNot(platesSent);
        plates.appendTo(message, neededPlates);
        platesSent.or(neededPlates);
      }
    }
    current.appendTo(message, anchors);
    anchors.stream().forEach(track -> instantsSent[track] = 1);
  }

  /**
   * Closes {@code tracks} over the recipes of one instant, and notes in {@code older} what they
   * need of an earlier group. One backward pass does, as pictures come after their dependencies.
   */
  private void addDependencies(FramedInstant anchors, BitSet tracks, BitSet older) {
    for (int index = anchors.pictures().size() - 1; index >= 0; index--) {
      FramedPicture picture = anchors.pictures().get(index);
      if (tracks.get(picture.track())) {
        for (Recipe.Dependency dependency : picture.dependencies()) {
          int track = catalog.trackIndex(picture.track(), dependency);
          if (track >= 0) {
            (dependency.group() == anchors.stamp().group() ? tracks : older).set(track);
          }
        }
      }
    }
  }
}
