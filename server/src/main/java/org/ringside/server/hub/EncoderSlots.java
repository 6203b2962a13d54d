package org.ringside.server.hub;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;

/**
 * Bounds how many views are coded in {@code plain} and {@code half}. The first to ask are served.
 */
final class EncoderSlots {
  private final Set<Track> held = new HashSet<>();
  private int limit = Integer.MAX_VALUE;
  private boolean refusedAny;

  static boolean needsOne(Track track) {
    return track.kind() == TrackKind.COLOUR
        && (track.rendition().equals(Track.PLAIN) || track.rendition().equals(Track.HALF));
  }

  synchronized void limitTo(int encoders) {
    limit = encoders;
  }

  /** The colour tracks of {@code asked} that may be coded. */
  synchronized Set<Track> grant(List<Track> asked) {
    Set<Track> granted = new HashSet<>();
    refusedAny = false;
    for (Track track : asked) {
      if (needsOne(track) && !held.contains(track) && !(held.size() < limit && held.add(track))) {
        refusedAny = true;
      } else if (track.kind() == TrackKind.COLOUR) {
        granted.add(track);
      }
    }
    return granted;
  }

  /** An encoder that has started runs to the end of its group, so its slot is free only then. */
  synchronized void onGroupStart(List<Track> asked) {
    held.retainAll(asked);
  }

  /** Empty while nobody is refused, and otherwise the tracks that are being coded. */
  synchronized Set<Track> rationed() {
    return refusedAny ? Set.copyOf(held) : Set.of();
  }
}
