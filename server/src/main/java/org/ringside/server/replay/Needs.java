package org.ringside.server.replay;

import java.util.BitSet;
import java.util.Collection;
import java.util.stream.IntStream;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.FormatException;
import org.ringside.proto.Recipe;
import org.ringside.proto.recording.StoredGroup;

/**
 * Which pictures of a stored group it takes to decode some of its views.
 *
 * @param whole the views' own tracks
 * @param anchors those tracks, and the ones whose anchors they are predicted from
 * @param plates the tracks whose plates are needed
 */
record Needs(BitSet whole, BitSet anchors, BitSet plates) {
  static Needs of(StoredGroup group, Collection<String> views) {
    Catalog catalog = group.catalog();
    BitSet whole = new BitSet();
    IntStream.range(0, catalog.tracks().size())
        .filter(track -> views.contains(catalog.tracks().get(track).view()))
        .forEach(whole::set);
    BitSet anchors = (BitSet) whole.clone();
    BitSet plates = new BitSet();
    addDependencies(catalog, group.instants().get(0), anchors, plates);
    if (group.plates() != null) {
      addDependencies(catalog, group.plates(), plates, new BitSet());
    }
    return new Needs(whole, anchors, plates);
  }

  /** One backward pass does, as pictures come after their dependencies. */
  private static void addDependencies(
      Catalog catalog, CodedInstant instant, BitSet tracks, BitSet older) {
    for (int index = instant.pictures().size() - 1; index >= 0; index--) {
      CodedPicture picture = instant.pictures().get(index);
      if (tracks.get(picture.track())) {
        for (Recipe.Dependency on : picture.recipe().dependencies()) {
          int track = catalog.trackIndex(picture.track(), on);
          if (track < 0) {
            throw new FormatException("a recipe names a track that the catalog lacks");
          }
          (on.group() == instant.stamp().group() ? tracks : older).set(track);
        }
      }
    }
  }

  /** The group with no other pictures. Every instant stays, with its sound. */
  StoredGroup cut(StoredGroup group) {
    return new StoredGroup(
        group.catalog(),
        group.plates() == null ? null : only(plates, group.plates()),
        group.instants().stream()
            .map(instant -> only(instant.stamp().isAnchor() ? anchors : whole, instant))
            .toList());
  }

  private static CodedInstant only(BitSet tracks, CodedInstant instant) {
    return new CodedInstant(
        instant.stamp(),
        instant.pictures().stream().filter(picture -> tracks.get(picture.track())).toList(),
        instant.sound());
  }
}
