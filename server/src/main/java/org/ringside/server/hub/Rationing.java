package org.ringside.server.hub;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ringside.proto.Catalog;
import org.ringside.proto.Track;

/** What a viewer gets while every encoder is taken. */
final class Rationing {
  private Rationing() {}

  /** Those of its views that are being coded or, if none is, the nearest one that is. */
  static Delivery within(Set<Track> coded, Delivery wanted, Catalog catalog) {
    List<String> names = catalog.rig().names();
    boolean needsEncoders =
        catalog.tracks().stream().filter(wanted::includes).anyMatch(EncoderSlots::needsOne);
    if (coded.isEmpty() || !needsEncoders) {
      return wanted;
    }
    Set<String> available =
        coded.stream().filter(wanted::includes).map(Track::view).collect(Collectors.toSet());
    if (!available.isEmpty()) {
      return new Delivery(
          wanted.rendition(), wanted.views().stream().filter(available::contains).toList());
    }
    int place = names.indexOf(wanted.views().get(0));
    return catalog.tracks().stream()
        .filter(coded::contains)
        .min(
            Comparator.comparingInt((Track track) -> Math.abs(names.indexOf(track.view()) - place))
                .thenComparing(track -> !track.rendition().equals(wanted.rendition())))
        .map(track -> new Delivery(track.rendition(), List.of(track.view())))
        .orElse(wanted);
  }
}
