package org.ringside.server.hub;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;
import org.ringside.server.hub.ViewerMessage.Select;

/**
 * The tracks that a viewer is being sent. Nobody changes the sets.
 *
 * @param delivered differs from {@code wanted} while there are too few encoders
 * @param soundAlone what is left while its pictures are skipped
 */
record Choice(
    Delivery wanted,
    Set<Track> rationed,
    Delivery delivered,
    BitSet tracks,
    BitSet soundAlone,
    Wish wish) {
  static Choice of(Select asked, Delivery wanted, Catalog catalog, Set<Track> rationed) {
    // Only a viewer that adapts is told what it gets, so no other is given another view.
    Delivery delivered = asked.adapt() ? Rationing.within(rationed, wanted, catalog) : wanted;
    BitSet soundAlone = new BitSet();
    soundAlone.set(catalog.soundTrack(), asked.sound());
    BitSet tracks = (BitSet) soundAlone.clone();
    List<Track> own = new ArrayList<>();
    List<Track> standIns = new ArrayList<>();
    for (int index = 0; index < catalog.tracks().size(); index++) {
      Track track = catalog.tracks().get(index);
      tracks.set(index, delivered.includes(track));
      if (wanted.includes(track)) {
        own.add(track);
      } else if (delivered.includes(track)) {
        standIns.add(track);
      }
    }
    Wish wish = new Wish(own, standIns, asked.sound(), oneEach(asked));
    return new Choice(wanted, rationed, delivered, tracks, soundAlone, wish);
  }

  /** Before the first catalog. */
  static Wish earlyWish(Select asked) {
    return new Wish(List.of(), List.of(), false, oneEach(asked));
  }

  private static Map<String, Integer> oneEach(Select asked) {
    return asked.views().stream().collect(Collectors.toMap(view -> view, unused -> 1));
  }
}
