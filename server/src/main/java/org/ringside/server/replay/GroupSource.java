package org.ringside.server.replay;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.recording.Loss;
import org.ringside.proto.recording.Recording;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.coding.CodingSettings;

/** A recording's groups as viewers get them. Its work blocks, and is for {@link ReplayThreads}. */
final class GroupSource {
  private static final Logger LOG = Logger.getLogger(GroupSource.class.getName());
  private static final int MOST_LOSSES_TOLD = 1000;

  private final Recording recording;
  private final boolean isGrowing;
  private final Transcoder transcoder;
  private final Set<Long> toldLosses = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Boolean isReordered;

  GroupSource(Recording recording, boolean isGrowing, Function<Catalog, CodingSettings> settings) {
    this.recording = recording;
    this.isGrowing = isGrowing;
    transcoder = new Transcoder(settings);
  }

  /** This alone answers at once. */
  Catalog served(Catalog stored) {
    return transcoder.served(stored);
  }

  /** The first that has this frame or a later one. The log is told of each loss once. */
  @Nullable StoredGroup from(long frame) {
    return recording.groupFrom(frame, this::tell);
  }

  private void tell(Loss loss) {
    // The recorder has told of its own gaps, and its end is no loss.
    boolean isKnown = isGrowing && loss.cause() != Loss.Cause.DAMAGED;
    if (!isKnown && toldLosses.size() < MOST_LOSSES_TOLD && toldLosses.add(loss.lastFrame())) {
      LOG.warning(loss.describe());
    }
  }

  boolean isReordered() {
    Boolean known = isReordered;
    if (known == null) {
      known = !isGrowing && recording.isReordered();
      isReordered = known;
    }
    return known;
  }

  /** The group with its own pictures, under the served catalog. */
  StoredGroup asStored(StoredGroup group) {
    Catalog catalog = served(group.catalog());
    return new StoredGroup(
        catalog,
        group.plates() == null
            ? null
            : new CodedInstant(group.plates().stamp(), group.plates().pictures()),
        group.instants().stream()
            .map(each -> new CodedInstant(each.stamp(), each.pictures(), soundOf(each, catalog)))
            .toList());
  }

  /**
   * The group in display order, with only some served colour tracks and their depth. Asked for
   * {@code multiview}, it gives the pictures of {@code plain}, which have no lead-ins.
   */
  StoredGroup transcoded(StoredGroup group, Collection<Track> colours) {
    Catalog catalog = served(group.catalog());
    Map<Track, List<List<CodedPicture>>> coded =
        transcoder.transcode(
            group, colours.stream().map(GroupSource::madeAs).collect(Collectors.toSet()));
    List<CodedInstant> instants = new ArrayList<>();
    for (Stamp stamp : Transcoder.inDisplayOrder(group)) {
      int index = stamp.codingIndex();
      List<CodedPicture> pictures = new ArrayList<>();
      for (Track colour : colours) {
        for (CodedPicture picture : Objects.requireNonNull(coded.get(madeAs(colour))).get(index)) {
          TrackKind kind = catalog.tracks().get(picture.track()).kind();
          int track = catalog.trackIndex(colour.rendition(), colour.view(), kind);
          pictures.add(new CodedPicture(track, picture.header(), picture.accessUnit()));
        }
      }
      instants.add(
          new CodedInstant(stamp, pictures, soundOf(group.instants().get(index), catalog)));
    }
    return new StoredGroup(catalog, null, instants);
  }

  private static Track madeAs(Track colour) {
    return colour.rendition().equals(Track.MULTIVIEW)
        ? new Track(Track.PLAIN, colour.view(), colour.kind(), colour.size())
        : colour;
  }

  private static List<CodedSound> soundOf(CodedInstant instant, Catalog catalog) {
    return instant.sound().stream()
        .map(sound -> new CodedSound(catalog.soundTrack(), sound.startTimeUs(), sound.frame()))
        .toList();
  }

  /** The colour tracks of those views that are up. */
  static List<Track> coloursOf(Catalog served, String rendition, Collection<String> views) {
    return served.tracks().stream()
        .filter(track -> track.kind() == TrackKind.COLOUR && track.rendition().equals(rendition))
        .filter(track -> views.contains(track.view()))
        .toList();
  }
}
