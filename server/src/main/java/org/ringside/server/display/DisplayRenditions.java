package org.ringside.server.display;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.ringside.model.layout.Layout;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.Display;
import org.ringside.proto.Stamp;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.coding.CodingSettings.Prediction;
import org.ringside.server.coding.PlainRenditions;
import org.ringside.server.coding.ViewPictures;
import org.ringside.server.common.Threads;
import org.ringside.server.common.Workers;

/**
 * Adds displays' renditions to one epoch of a live stream, and makes only those that are watched.
 */
public final class DisplayRenditions implements AutoCloseable {
  /** Of the stream's own thread. Beyond it a display gets fewer pictures. */
  private static final double IN_STEP_SHARE = 0.8;

  /** Quilts take at most this share of the machine, and at most one core. */
  private static final double SIDE_SHARE_OF_CORES = 0.25;

  /** A rendition is kept ready this long, for a viewer that changes mode and back. */
  private static final int IDLE_GROUPS = 5;

  private static final class Watched {
    final LiveRendition rendition;
    long group;

    Watched(LiveRendition rendition) {
      this.rendition = rendition;
    }
  }

  private final Catalog catalog;
  private final CodingSettings settings;
  private final Map<String, Sweep> sweepOfRendition = new HashMap<>();
  private final Map<String, Watched> open = new LinkedHashMap<>();
  private final ExecutorService side =
      Executors.newSingleThreadExecutor(DisplayRenditions::sideThread);
  private final LiveRendition.Means means;

  /** A 360° rig gets none, and nor does a stream that is a display's views already. */
  public DisplayRenditions(Catalog stream, List<Profile> profiles, CodingSettings settings) {
    this.settings = settings;
    List<Display> displays =
        new ArrayList<>(stream.displays().stream().filter(Display::recorded).toList());
    List<Track> tracks = new ArrayList<>(stream.tracks());
    boolean isOffered = displays.isEmpty() && stream.rig().layout() != Layout.SPHERICAL;
    for (Profile profile : isOffered ? profiles : List.<Profile>of()) {
      Sweep sweep = Sweep.of(profile, stream.rig(), 1);
      displays.add(sweep.display());
      for (Track track : tracksOf(sweep)) {
        tracks.add(track);
        sweepOfRendition.put(track.rendition(), sweep);
      }
    }
    catalog = stream.withDisplays(displays).withTracks(tracks);
    double sideShare =
        Math.min(1, SIDE_SHARE_OF_CORES * Runtime.getRuntime().availableProcessors());
    long nowNs = System.nanoTime();
    means =
        new LiveRendition.Means(
            side, new Allowance(IN_STEP_SHARE, nowNs), new Allowance(sideShare, nowNs));
  }

  private static Thread sideThread(Runnable work) {
    return Threads.daemon(
        "display",
        () -> {
          Workers.stayOnThisThread();
          work.run();
        });
  }

  private static List<Track> tracksOf(Sweep sweep) {
    Display display = sweep.display();
    List<Track> tracks = new ArrayList<>();
    for (String view : display.tiled() ? List.<String>of() : display.viewNames()) {
      tracks.addAll(PlainRenditions.tracksOf(display.name(), view, display.size()));
    }
    tracks.add(
        new Track(
            display.quiltRendition(),
            Display.QUILT,
            TrackKind.COLOUR,
            sweep.profile().quilt().size()));
    Quilt comparison = QuiltCoder.comparison(sweep.profile());
    if (Profiles.isCodable(comparison)) {
      tracks.add(
          new Track(
              display.comparisonRendition(), Display.QUILT, TrackKind.COLOUR, comparison.size()));
    }
    return tracks;
  }

  /** With all the renditions. */
  public Catalog catalog() {
    return catalog;
  }

  /** The instant with the pictures of the renditions that have a {@code watched} track added. */
  public CodedInstant extend(CodedInstant instant, Set<Track> watched, ViewPictures pictures) {
    Stamp stamp = instant.stamp();
    for (Track track : watched) {
      if (sweepOfRendition.containsKey(track.rendition())) {
        open.computeIfAbsent(track.rendition(), name -> new Watched(start(name, pictures))).group =
            stamp.group();
      }
    }
    List<CodedPicture> coded = new ArrayList<>(instant.pictures());
    for (String name : List.copyOf(open.keySet())) {
      Watched one = Objects.requireNonNull(open.get(name));
      // One that has started goes on to the end of its group, so that anybody can join it there.
      if (one.group == stamp.group()) {
        coded.addAll(one.rendition.advance(stamp, pictures));
      } else if (stamp.group() - one.group > IDLE_GROUPS) {
        open.remove(name);
        one.rendition.close();
      }
    }
    return new CodedInstant(
        stamp,
        coded,
        instant.sound().stream()
            .map(sound -> new CodedSound(catalog.soundTrack(), sound.startTimeUs(), sound.frame()))
            .toList());
  }

  private LiveRendition start(String rendition, ViewPictures pictures) {
    Sweep sweep = Objects.requireNonNull(sweepOfRendition.get(rendition));
    double fps = Math.min(catalog.fps(), sweep.profile().liveFps());
    CodingSettings cheap =
        settingsFor(settings, (int) Math.ceil(catalog.groupLength() * fps / catalog.fps()));
    int quilt = catalog.trackIndex(rendition, Display.QUILT, TrackKind.COLOUR);
    boolean compares = rendition.equals(sweep.display().comparisonRendition());
    Supplier<RenditionCoder> coder =
        () ->
            quilt < 0
                ? new ViewsCoder(sweep, catalog, fps, cheap)
                : new QuiltCoder(sweep, compares, quilt, fps, cheap);
    return new LiveRendition(rendition, sweep, catalog, coder, means, pictures);
  }

  /**
   * A stream that is coded at the fastest effort has no time to spare. Its displays then do without
   * deblocking, and without the warp, which would take a third of their coding time.
   */
  static CodingSettings settingsFor(CodingSettings stream, int groupLength) {
    boolean isPressed = stream.effort().compareTo(Effort.FASTEST) <= 0;
    Prediction prediction =
        isPressed && stream.prediction() == Prediction.GEOMETRIC
            ? Prediction.DISPARITY
            : stream.prediction();
    return new CodingSettings(
        stream.qp(),
        stream.ceilingBitsPerSecond(),
        prediction,
        groupLength,
        0,
        isPressed ? Effort.DRAFT : Effort.FASTEST,
        stream.pathRule(),
        false);
  }

  @Override
  public void close() {
    open.values().forEach(one -> one.rendition.close());
    open.clear();
    side.shutdown();
  }
}
