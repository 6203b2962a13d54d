package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Hypercube;
import org.ringside.model.layout.HypercubeNumbering;
import org.ringside.model.layout.View;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.CodedSound;
import org.ringside.proto.Stamp;
import org.ringside.proto.StreamSink;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.Sound;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.Workers;

/** Codes instants into groups, down the hypercube, and gives them to a sink. */
public final class MultiviewEncoder implements AutoCloseable {
  private final CodingSettings settings;
  private final StreamSink sink;
  private Function<ViewRig, UnaryOperator<Hypercube>> renumberingOf =
      rig -> UnaryOperator.identity();
  private UnaryOperator<Hypercube> renumbering = UnaryOperator.identity();
  private Lineup lineup;
  private Catalog catalog;
  private boolean announced;
  private boolean depthForAnchorsOnly;
  private DecodedTracks decoded;
  private List<ViewEncoder> views;
  private @Nullable SoundEncoder sound;
  private long group = -1;
  private long groupStartFrame;
  private long plateGroup = -1;
  private int codingIndex;

  public MultiviewEncoder(
      String name, ViewRig rig, double fps, CodingSettings settings, StreamSink sink) {
    this(name, Lineup.of(rig, fps), settings, sink);
  }

  public MultiviewEncoder(String name, Lineup lineup, CodingSettings settings, StreamSink sink) {
    this.settings = settings;
    this.sink = sink;
    begin(0, name, lineup);
  }

  private void begin(int epoch, String name, Lineup next) {
    lineup = next;
    ViewRig rig = next.rig();
    String rendition = settings.everyPicture() ? Track.ARCHIVE : Track.MULTIVIEW;
    List<Track> tracks = new ArrayList<>();
    for (String view : rig.names()) {
      tracks.add(new Track(rendition, view, TrackKind.COLOUR, rig.size()));
      tracks.add(new Track(rendition, view, TrackKind.DEPTH, DepthQuality.halved(rig.size())));
    }
    Hypercube numbering = HypercubeNumbering.number(rig, settings.pathRule());
    catalog =
        new Catalog(
            epoch,
            name,
            next.fps(),
            settings.groupLength(),
            rig,
            numbering,
            tracks,
            next.down(),
            next.hasSound());
    announced = false;
    renumbering = renumberingOf.apply(rig);
    decoded = new DecodedTracks(catalog);
    views =
        tracks.stream()
            .filter(track -> track.kind() == TrackKind.COLOUR)
            .map(track -> new ViewEncoder(catalog, track, settings, decoded))
            .toList();
  }

  /** Asks a rig's rule for the numbering of each group; a changed one starts a new epoch. */
  public void renumberBy(Function<ViewRig, UnaryOperator<Hypercube>> ruleOfRig) {
    renumberingOf = ruleOfRig;
    renumbering = ruleOfRig.apply(catalog.rig());
  }

  /** For views that are shown as they are, whose depth serves only the anchors' warp. */
  public void codeDepthForAnchorsOnly() {
    depthForAnchorsOnly = true;
  }

  /** Says what the next instant is made of. A change ends the group and starts a new epoch. */
  public void expect(Lineup next) {
    if (!next.equals(lineup)) {
      closeViews();
      begin(catalog.epoch() + (announced ? 1 : 0), catalog.name(), next);
    }
  }

  public void encode(ViewInstant instant) {
    if (!announced || instant.frame() - groupStartFrame >= settings.groupLength()) {
      startGroup(instant.frame());
    }
    publish(code(instant), instant.sound());
  }

  Catalog catalog() {
    return catalog;
  }

  /** What takes the encoder back to here, the start of a group, to code that group again. */
  Runnable bookmark() {
    List<Runnable> bookmarks = views.stream().map(ViewEncoder::bookmark).toList();
    return () -> {
      codingIndex = 0;
      bookmarks.forEach(Runnable::run);
    };
  }

  /** Before a group's anchors: whether its pictures may lean on more than the one before. */
  void leanFarBack(boolean isOn) {
    views.forEach(view -> view.leanFarBack(isOn));
  }

  /** The group's next pictures in coding order, without sound. */
  CodedInstant code(ViewInstant instant) {
    Stamp stamp =
        new Stamp(
            catalog.epoch(),
            group,
            codingIndex++,
            (int) (instant.frame() - groupStartFrame),
            instant.frame(),
            instant.captureTimeUs(),
            instant.arrivalTimeUs(),
            group == plateGroup);
    // By node number, which puts every view after its references.
    List<CompletableFuture<List<CodedPicture>>> coded =
        Stream.generate(CompletableFuture<List<CodedPicture>>::new).limit(views.size()).toList();
    Workers.forEach(
        views.size(),
        node -> {
          try {
            coded.get(node).complete(encodeNode(node, stamp, instant, coded));
          } catch (RuntimeException | Error e) {
            coded.get(node).completeExceptionally(e);
            throw e;
          }
        });
    return new CodedInstant(stamp, coded.stream().flatMap(view -> view.join().stream()).toList());
  }

  void publish(CodedInstant coded, List<Sound> due) {
    sink.publish(new CodedInstant(coded.stamp(), coded.pictures(), encodeSound(due)));
  }

  private List<CodedSound> encodeSound(List<Sound> due) {
    if (!catalog.hasSound()) {
      return List.of();
    }
    if (sound == null) {
      sound = new SoundEncoder();
    }
    return sound.encode(due, catalog.soundTrack());
  }

  void startGroup(long frame) {
    group++;
    groupStartFrame = frame;
    codingIndex = 0;
    decoded.enterGroup(group);
    Hypercube numbering = renumbering.apply(catalog.hypercube());
    boolean newEpoch = !announced || !numbering.equals(catalog.hypercube());
    if (newEpoch) {
      catalog = catalog.withHypercube(numbering).withEpoch(catalog.epoch() + (announced ? 1 : 0));
      announced = true;
      sink.announce(catalog);
    }
    // Nothing depends on an earlier epoch, so each starts with new plates.
    if (settings.usesPlates() && (newEpoch || group - plateGroup >= settings.plateInterval())) {
      plateGroup = group;
    }
  }

  private List<CodedPicture> encodeNode(
      int node,
      Stamp stamp,
      ViewInstant instant,
      List<CompletableFuture<List<CodedPicture>>> coded) {
    int view = catalog.hypercube().nodes().indexOf(node);
    List<String> references = List.of();
    if (settings.prediction() != CodingSettings.Prediction.NONE
        && (stamp.isAnchor() || settings.everyPicture())) {
      Hypercube.path(node, settings.pathRule()).forEach(reference -> coded.get(reference).join());
      references = referencesNearestFirst(view);
    }
    return views
        .get(view)
        .encode(
            stamp,
            instant.colours().get(view),
            depthForAnchorsOnly && !stamp.isAnchor() ? null : instant.depths().get(view),
            references);
  }

  private List<String> referencesNearestFirst(int view) {
    List<View> all = catalog.rig().views();
    Vec3 position = all.get(view).camera().position();
    return catalog.hypercube().references(view).stream()
        .map(all::get)
        .sorted(Comparator.comparingDouble(other -> other.camera().position().distanceTo(position)))
        .map(View::name)
        .toList();
  }

  private void closeViews() {
    views.forEach(ViewEncoder::close);
    decoded.close();
  }

  @Override
  public void close() {
    closeViews();
    if (sound != null) {
      sound.close();
    }
  }
}
