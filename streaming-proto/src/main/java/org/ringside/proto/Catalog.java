package org.ringside.proto;

import java.util.List;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;

/**
 * All that a viewer must know of a stream.
 *
 * @param epoch grows when a new catalog replaces this one, which happens only between groups
 * @param groupLength the most instants in a group
 * @param tracks messages name a track by its index here
 * @param down the views that are left out of {@code rig} while their cameras are down
 * @param hasSound whether a sound track follows the tracks of pictures
 * @param displays the 3D displays that it has renditions for
 */
public record Catalog(
    int epoch,
    String name,
    double fps,
    int groupLength,
    ViewRig rig,
    Hypercube hypercube,
    List<Track> tracks,
    List<View> down,
    boolean hasSound,
    List<Display> displays) {

  public static final int FORMAT_VERSION = 1;

  public Catalog {
    tracks = List.copyOf(tracks);
    down = List.copyOf(down);
    displays = List.copyOf(displays);
  }

  public Catalog(
      int epoch,
      String name,
      double fps,
      int groupLength,
      ViewRig rig,
      Hypercube hypercube,
      List<Track> tracks,
      List<View> down,
      boolean hasSound) {
    this(epoch, name, fps, groupLength, rig, hypercube, tracks, down, hasSound, List.of());
  }

  public Catalog(
      int epoch,
      String name,
      double fps,
      int groupLength,
      ViewRig rig,
      Hypercube hypercube,
      List<Track> tracks) {
    this(epoch, name, fps, groupLength, rig, hypercube, tracks, List.of(), false);
  }

  public Catalog withEpoch(int newEpoch) {
    return new Catalog(
        newEpoch, name, fps, groupLength, rig, hypercube, tracks, down, hasSound, displays);
  }

  public Catalog withHypercube(Hypercube numbering) {
    return new Catalog(
        epoch, name, fps, groupLength, rig, numbering, tracks, down, hasSound, displays);
  }

  /** A display goes with its tracks. */
  public Catalog withTracks(List<Track> newTracks) {
    List<Display> kept =
        displays.stream()
            .filter(
                display ->
                    display.recorded()
                        || newTracks.stream().map(Track::rendition).anyMatch(display::hasRendition))
            .toList();
    return new Catalog(
        epoch, name, fps, groupLength, rig, hypercube, newTracks, down, hasSound, kept);
  }

  public Catalog withDisplays(List<Display> others) {
    return new Catalog(
        epoch, name, fps, groupLength, rig, hypercube, tracks, down, hasSound, others);
  }

  /** Whether a rendition is a 3D display's, whose views are its own and are sent together. */
  public boolean isForDisplay(String rendition) {
    return displays.stream().anyMatch(display -> display.hasRendition(rendition));
  }

  /** The views that a rendition has tracks for. */
  public List<String> viewsOf(String rendition) {
    return tracks.stream()
        .filter(track -> track.rendition().equals(rendition))
        .map(Track::view)
        .distinct()
        .toList();
  }

  /** The index by which messages name the sound. */
  public int soundTrack() {
    return tracks.size();
  }

  /** The index of a track, or −1. */
  public int trackIndex(String rendition, String view, TrackKind kind) {
    for (int index = 0; index < tracks.size(); index++) {
      Track track = tracks.get(index);
      if (track.kind() == kind
          && track.view().equals(view)
          && track.rendition().equals(rendition)) {
        return index;
      }
    }
    return -1;
  }

  /** The index of the track that a recipe of {@code dependentTrack} names, or −1. */
  public int trackIndex(int dependentTrack, Recipe.Dependency dependency) {
    return trackIndex(tracks.get(dependentTrack).rendition(), dependency.view(), dependency.kind());
  }

  public List<String> renditions() {
    return tracks.stream().map(Track::rendition).distinct().toList();
  }
}
