package org.ringside.server.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Psnr;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.proto.Catalog;
import org.ringside.proto.CodedInstant;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.StreamSink;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireWriter;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant.Shot;

/** Exact views of the simulated stage, and what the encoder makes of them. */
record Footage(ViewRig rig, List<ViewInstant> instants) {
  static final double FPS = 30;
  static final int GROUP_LENGTH = 6;

  /** Four views, four groups, and a height that is not whole macroblocks. */
  static final Footage STAGE = simulate(new Size(256, 152), 4, 4 * GROUP_LENGTH);

  private static Footage simulate(Size size, int cameras, int frames) {
    Simulator simulator = Simulator.of("stage", size, cameras);
    ViewRig rig = LayoutPlanner.plan(simulator.rig()).viewRig();
    return new Footage(
        rig,
        LongStream.range(0, frames).mapToObj(frame -> instant(simulator, rig, frame)).toList());
  }

  private static ViewInstant instant(Simulator simulator, ViewRig rig, long frame) {
    List<Shot> shots =
        rig.views().stream().map(view -> simulator.truth(view.camera(), frame)).toList();
    return new ViewInstant(
        frame,
        0,
        0,
        shots.stream().map(Shot::colour).toList(),
        shots.stream().map(Shot::depth).toList(),
        () -> {});
  }

  /** Its instants in another order, numbered anew. */
  Footage replayed(int frames, IntUnaryOperator original) {
    List<ViewInstant> replayed = new ArrayList<>();
    for (int frame = 0; frame < frames; frame++) {
      ViewInstant instant = instants.get(original.applyAsInt(frame));
      replayed.add(new ViewInstant(frame, 0, 0, instant.colours(), instant.depths(), () -> {}));
    }
    return new Footage(rig, replayed);
  }

  Coded encode(CodingSettings settings) {
    return encode(settings, encoder -> {});
  }

  Coded encode(CodingSettings settings, Consumer<MultiviewEncoder> prepare) {
    Coded coded = new Coded(this, new ArrayList<>(), new ArrayList<>());
    try (MultiviewEncoder encoder = new MultiviewEncoder("stage", rig, FPS, settings, coded)) {
      prepare.accept(encoder);
      instants.forEach(encoder::encode);
    }
    return coded;
  }

  record Coded(Footage source, List<Catalog> catalogs, List<CodedInstant> instants)
      implements StreamSink {
    @Override
    public void announce(Catalog catalog) {
      catalogs.add(catalog);
    }

    @Override
    public void publish(CodedInstant instant) {
      instants.add(instant);
    }

    int track(int view, TrackKind kind) {
      Catalog catalog = catalogs.get(0);
      return catalog.trackIndex(catalog.renditions().get(0), catalog.rig().names().get(view), kind);
    }

    CodedPicture picture(int instant, int track) {
      return instants.get(instant).pictures().stream()
          .filter(picture -> picture.track() == track)
          .findFirst()
          .orElseThrow();
    }

    long colourBytes() {
      ToLongFunction<CodedPicture> bytes =
          picture ->
              catalogs.get(0).tracks().get(picture.track()).kind() == TrackKind.COLOUR
                  ? WireWriter.frame(picture).length
                  : 0;
      return instants.stream()
          .flatMap(instant -> instant.pictures().stream())
          .mapToLong(bytes)
          .sum();
    }

    /** Of the decoded output, over all views. */
    double lumaDecibels() {
      Psnr psnr = new Psnr();
      try (MultiviewDecoder decoder = new MultiviewDecoder(catalogs.get(0))) {
        for (CodedInstant instant : instants) {
          decoder.decode(instant);
          int index = (int) instant.stamp().frame();
          for (int view = 0; view < source.rig().views().size(); view++) {
            psnr.add(source.instants().get(index).colours().get(view), decoder.colour(view), 0, 0);
          }
        }
      }
      return psnr.decibels();
    }
  }
}
