package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.server.common.Workers;

/** Adds {@code plain} and {@code half} to a stream, and codes only those views that are watched. */
public final class PlainRenditions implements AutoCloseable {
  /** With this much coarser a quantiser, {@code half} takes about a fifth of the bytes. */
  private static final int HALF_QP_STEPS = 3;

  private static final int HALF_CEILING_DIVISOR = 4;

  /** An encoder is kept this long for a viewer that moves to and fro. */
  private static final int IDLE_GROUPS = 5;

  private final Catalog catalog;
  private final CodingSettings settings;
  private final Map<Track, PlainView> open = new LinkedHashMap<>();

  /** For one epoch of a stream whose only rendition is {@code multiview}. */
  public PlainRenditions(Catalog multiview, CodingSettings settings) {
    this.settings = settings;
    List<Track> tracks = new ArrayList<>(multiview.tracks());
    for (String rendition : List.of(Track.PLAIN, Track.HALF)) {
      for (Track track : multiview.tracks()) {
        Size size = rendition.equals(Track.HALF) ? DepthQuality.halved(track.size()) : track.size();
        tracks.add(new Track(rendition, track.view(), track.kind(), size));
      }
    }
    catalog = multiview.withTracks(tracks);
  }

  /** A view's colour and depth tracks, at the sizes at which they are coded. */
  public static List<Track> tracksOf(String rendition, String view, Size size) {
    return List.of(
        new Track(rendition, view, TrackKind.COLOUR, size),
        new Track(rendition, view, TrackKind.DEPTH, DepthQuality.halved(size)));
  }

  /** With all the renditions. */
  public Catalog catalog() {
    return catalog;
  }

  /** The instant with the pictures of the {@code watched} colour tracks and their depth added. */
  public CodedInstant extend(CodedInstant instant, Set<Track> watched, ViewPictures pictures) {
    Stamp stamp = instant.stamp();
    List<PlainView> running = runningViews(stamp.group(), watched);
    List<Picture> colours =
        running.stream().map(view -> pictures.colour(view.viewIndex())).toList();
    List<DepthMap> depths = running.stream().map(view -> pictures.depth(view.viewIndex())).toList();
    List<List<CodedPicture>> coded =
        new ArrayList<>(Collections.nCopies(running.size(), List.of()));
    Workers.forEach(
        running.size(),
        index ->
            coded.set(
                index, running.get(index).encode(stamp, colours.get(index), depths.get(index))));
    return new CodedInstant(
        stamp,
        Stream.concat(instant.pictures().stream(), coded.stream().flatMap(List::stream)).toList(),
        instant.sound().stream()
            .map(sound -> new CodedSound(catalog.soundTrack(), sound.startTimeUs(), sound.frame()))
            .toList());
  }

  /** A view that has started goes on to the end of its group, so that anybody can join it there. */
  private List<PlainView> runningViews(long group, Set<Track> watched) {
    for (Track track : watched) {
      if (!track.rendition().equals(Track.MULTIVIEW) && catalog.tracks().contains(track)) {
        open.computeIfAbsent(track, unused -> new PlainView(catalog, track, settingsOf(track)));
      }
    }
    List<PlainView> running = new ArrayList<>();
    for (Track track : List.copyOf(open.keySet())) {
      PlainView view = Objects.requireNonNull(open.get(track));
      if (watched.contains(track) || view.group() == group) {
        running.add(view);
      } else if (group - view.group() > IDLE_GROUPS) {
        open.remove(track);
        view.close();
      }
    }
    return running;
  }

  private CodingSettings settingsOf(Track track) {
    boolean half = track.rendition().equals(Track.HALF);
    return new CodingSettings(
        Math.min(CodingSettings.MAX_QP, settings.qp() + (half ? HALF_QP_STEPS : 0)),
        settings.ceilingBitsPerSecond() / (half ? HALF_CEILING_DIVISOR : 1),
        CodingSettings.Prediction.NONE,
        catalog.groupLength(),
        0,
        settings.effort(),
        settings.pathRule(),
        false);
  }

  @Override
  public void close() {
    open.values().forEach(PlainView::close);
  }
}
