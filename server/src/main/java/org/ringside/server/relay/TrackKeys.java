package org.ringside.server.relay;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;

/** Names for a catalog's tracks that, unlike their indexes, last from one epoch to the next. */
final class TrackKeys {
  static final String SOUND = "sound";

  private final Catalog catalog;
  private final List<String> keys;
  private final Map<String, Integer> indexes = new HashMap<>();

  TrackKeys(Catalog catalog) {
    this.catalog = catalog;
    keys = Stream.concat(catalog.tracks().stream().map(TrackKeys::of), Stream.of(SOUND)).toList();
    keys.forEach(key -> indexes.put(key, indexes.size()));
  }

  static String of(Track track) {
    return Subjects.word(track.rendition())
        + "."
        + Subjects.word(track.view())
        + "."
        + track.kind().key();
  }

  String key(int track) {
    return keys.get(track);
  }

  List<String> keys(BitSet tracks) {
    return tracks.stream().mapToObj(keys::get).toList();
  }

  /** Keys of other epochs are passed over. */
  BitSet indexes(Collection<String> someKeys) {
    BitSet tracks = new BitSet();
    someKeys.stream().map(indexes::get).filter(Objects::nonNull).forEach(tracks::set);
    return tracks;
  }

  List<Track> tracks(Collection<String> someKeys) {
    return indexes(someKeys).get(0, catalog.soundTrack()).stream()
        .mapToObj(catalog.tracks()::get)
        .toList();
  }
}
