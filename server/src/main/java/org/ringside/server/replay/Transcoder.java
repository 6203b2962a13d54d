package org.ringside.server.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.recording.StoredGroup;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewDecoder;
import org.ringside.server.coding.PlainRenditions;
import org.ringside.server.coding.ViewPictures;

/**
 * Codes views of a stored group again as ordinary H.264, and keeps the latest for other viewers.
 */
final class Transcoder {
  private static final long KEPT_BYTES = 32 << 20;

  /** A group that is still being recorded has more instants each time. */
  private record Key(long group, int instants, Track colour) {}

  private record Latest(MultiviewDecoder decoder) implements ViewPictures {
    @Override
    public Picture colour(int viewIndex) {
      return decoder.colour(viewIndex);
    }

    @Override
    public DepthMap depth(int viewIndex) {
      return decoder.depth(viewIndex);
    }
  }

  private record Frame(Map<Integer, Picture> colours, Map<Integer, DepthMap> depths)
      implements ViewPictures {
    @Override
    public Picture colour(int viewIndex) {
      return Objects.requireNonNull(colours.get(viewIndex));
    }

    @Override
    public DepthMap depth(int viewIndex) {
      return Objects.requireNonNull(depths.get(viewIndex));
    }
  }

  private final Function<Catalog, CodingSettings> settings;
  private final Map<Key, List<List<CodedPicture>>> kept = new LinkedHashMap<>(16, 0.75f, true);
  private long keptBytes;

  Transcoder(Function<Catalog, CodingSettings> settings) {
    this.settings = settings;
  }

  /** A stored catalog as viewers get it: {@code multiview} first, then what is made on demand. */
  Catalog served(Catalog stored) {
    try (PlainRenditions renditions = renditionsOf(stored)) {
      return renditions.catalog();
    }
  }

  private PlainRenditions renditionsOf(Catalog stored) {
    List<Track> tracks =
        stored.tracks().stream()
            .map(track -> new Track(Track.MULTIVIEW, track.view(), track.kind(), track.size()))
            .toList();
    return new PlainRenditions(stored.withTracks(tracks), settings.apply(stored));
  }

  /** The group's stamps as they are when it is coded in display order. */
  static List<Stamp> inDisplayOrder(StoredGroup group) {
    List<Stamp> stamps = new ArrayList<>();
    group.instants().stream()
        .map(CodedInstant::stamp)
        .sorted(Comparator.comparingLong(Stamp::frame))
        .forEachOrdered(
            old ->
                stamps.add(
                    new Stamp(
                        old.epoch(),
                        old.group(),
                        stamps.size(),
                        old.displayIndex(),
                        old.frame(),
                        old.captureTimeUs(),
                        old.arrivalTimeUs(),
                        old.plateGroup())));
    return stamps;
  }

  /** For each of some served colour tracks: its pictures and its depth's, in display order. */
  Map<Track, List<List<CodedPicture>>> transcode(StoredGroup group, Set<Track> colours) {
    Map<Track, List<List<CodedPicture>>> coded = new LinkedHashMap<>();
    Set<Track> lacking = new HashSet<>();
    for (Track colour : colours) {
      List<List<CodedPicture>> known = recall(keyOf(group, colour));
      coded.put(colour, known == null ? new ArrayList<>() : known);
      if (known == null) {
        lacking.add(colour);
      }
    }
    if (!lacking.isEmpty()) {
      code(group, lacking, coded);
      lacking.forEach(
          colour -> keep(keyOf(group, colour), Objects.requireNonNull(coded.get(colour))));
    }
    return coded;
  }

  private void code(
      StoredGroup whole, Set<Track> colours, Map<Track, List<List<CodedPicture>>> into) {
    List<String> views = colours.stream().map(Track::view).distinct().toList();
    boolean archived = whole.catalog().renditions().contains(Track.ARCHIVE);
    StoredGroup group = archived ? whole : Needs.of(whole, views).cut(whole);
    Deque<Stamp> due = new ArrayDeque<>(inDisplayOrder(group));
    Map<Long, ViewPictures> early = new HashMap<>();
    try (MultiviewDecoder decoder = new MultiviewDecoder(group.catalog());
        PlainRenditions encoder = renditionsOf(group.catalog())) {
      Stream.ofNullable(group.plates()).forEach(decoder::decode);
      for (CodedInstant instant : group.instants()) {
        decoder.decode(instant);
        // Only an anchor that was moved to the front has to wait for its turn.
        boolean isDue = instant.stamp().frame() == due.element().frame();
        early.put(instant.stamp().frame(), isDue ? new Latest(decoder) : copy(decoder, views));
        for (ViewPictures frame;
            !due.isEmpty() && (frame = early.remove(due.element().frame())) != null; ) {
          CodedInstant coded =
              encoder.extend(new CodedInstant(due.remove(), List.of()), colours, frame);
          for (Track colour : colours) {
            Objects.requireNonNull(into.get(colour))
                .add(picturesOf(colour, coded, encoder.catalog()));
          }
        }
      }
    }
  }

  private static List<CodedPicture> picturesOf(Track colour, CodedInstant all, Catalog catalog) {
    return all.pictures().stream()
        .filter(
            picture -> {
              Track track = catalog.tracks().get(picture.track());
              return track.view().equals(colour.view())
                  && track.rendition().equals(colour.rendition());
            })
        .toList();
  }

  private static Frame copy(MultiviewDecoder decoder, List<String> views) {
    Frame frame = new Frame(new HashMap<>(), new HashMap<>());
    for (String name : views) {
      int view = decoder.catalog().rig().indexOf(name);
      frame.colours().put(view, decoder.colour(view).copy());
      frame.depths().put(view, decoder.depth(view).copy());
    }
    return frame;
  }

  private static Key keyOf(StoredGroup group, Track colour) {
    return new Key(group.number(), group.instants().size(), colour);
  }

  private synchronized @Nullable List<List<CodedPicture>> recall(Key key) {
    return kept.get(key);
  }

  private synchronized void keep(Key key, List<List<CodedPicture>> pictures) {
    if (kept.putIfAbsent(key, pictures) == null) {
      keptBytes += bytesOf(pictures);
    }
    for (Iterator<List<List<CodedPicture>>> oldest = kept.values().iterator();
        keptBytes > KEPT_BYTES;
        oldest.remove()) {
      keptBytes -= bytesOf(oldest.next());
    }
  }

  /** With about what the objects take, which is most of it for a still picture. */
  private static long bytesOf(List<List<CodedPicture>> pictures) {
    return pictures.stream()
        .flatMap(List::stream)
        .mapToLong(picture -> 128L + picture.accessUnit().length())
        .sum();
  }
}
