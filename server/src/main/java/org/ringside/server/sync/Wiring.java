package org.ringside.server.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.ingest.PictureTap;
import org.ringside.server.ingest.SoundChannel;
import org.ringside.server.ingest.SoundTap;
import org.ringside.server.ingest.Tap;

/** The taps and lanes of a rig's live channels. Making it changes nothing, so it can be refused. */
final class Wiring {
  static final long MAX_OFFSET_SPREAD_US = Synchroniser.MAX_SPREAD_US - 500_000;

  /**
   * @param slot null for the sound
   */
  private record Wire(Tap tap, Lane lane, Source source, @Nullable Slot<?> slot) {}

  /** By all that a tap depends on, so that an edit keeps the others with their waiting pictures. */
  private final Map<List<Object>, Wire> wires = new LinkedHashMap<>();

  private final Consumer<Runnable> inTurn;

  /** {@code inTurn} runs each change of a lane under the synchroniser's lock. */
  Wiring(
      List<Slot<?>> slots,
      @Nullable SoundChannel sound,
      @Nullable Wiring before,
      IngestMetrics metrics,
      Consumer<Runnable> inTurn) {
    this.inTurn = inTurn;
    Map<List<Object>, Wire> kept = before == null ? Map.of() : before.wires;
    for (Slot<?> slot : slots) {
      RigCamera camera = slot.channel().camera();
      Source source = slot.channel().source();
      Object meaning = slot.isColour() ? camera.calibration().size() : camera;
      List<Object> key = List.of(camera.name(), source.withOffsetMs(0), slot.size(), meaning);
      Wire wire = kept.containsKey(key) ? kept.get(key) : connect(slot, metrics.of(slot), before);
      wires.put(key, new Wire(wire.tap, wire.lane, source, slot));
    }
    if (sound != null) {
      List<Object> key = List.of(sound.source().withOffsetMs(0));
      Wire wire = kept.containsKey(key) ? kept.get(key) : connect(sound);
      wires.put(key, new Wire(wire.tap, wire.lane, sound.source(), null));
    }
    var offsets =
        wires.values().stream().mapToLong(wire -> Slot.offsetUs(wire.source)).summaryStatistics();
    if (Math.max(0, offsets.getMax()) - Math.min(0, offsets.getMin()) > MAX_OFFSET_SPREAD_US) {
      throw new InputException(
          "the offset_ms of live sources must lie within %d of each other and of 0, since the others' pictures are held for that long. Lower the late camera's latency."
              .formatted(MAX_OFFSET_SPREAD_US / 1000));
    }
  }

  private <T> Wire connect(Slot<T> slot, CameraMeters meters, @Nullable Wiring before) {
    PictureLane<T> lane = new PictureLane<>(slot, meters);
    Source source = slot.channel().source();
    lane.succeeds =
        before != null
            && before.wires.values().stream()
                .anyMatch(
                    wire ->
                        wire.tap.state() == Tap.State.UP
                            && wire.source.location().equals(source.location())
                            && wire.source.connection().equals(source.connection()));
    lane.missing = !lane.succeeds;
    Tap tap =
        new PictureTap<>(
            slot.channel(),
            lane.buffers,
            meters,
            picture -> inTurn.accept(() -> lane.add(picture)));
    if (lane.succeeds) {
      tap.startUp();
    }
    return new Wire(tap, lane, source, slot);
  }

  private Wire connect(SoundChannel sound) {
    SoundLane lane = new SoundLane();
    Tap tap =
        new SoundTap(
            sound,
            CameraMeters.unreported(),
            (chunk, timing) -> inTurn.accept(() -> lane.add(chunk, timing)));
    return new Wire(tap, lane, sound.source(), null);
  }

  /** Puts it to use, under the synchroniser's lock. */
  void install(Synchroniser synchroniser, boolean withFiles, IngestMetrics metrics) {
    List<PictureLane<?>> pictures = new ArrayList<>();
    Map<String, List<Tap>> tapsByCamera = new HashMap<>();
    Wire sound = null;
    // Offsets are measured from arrivals, and would mean nothing beside the senders' own stamps.
    boolean hasOffsets =
        wires.values().stream().anyMatch(wire -> wire.slot != null && wire.source.offsetMs() != 0);
    for (Wire wire : wires.values()) {
      wire.lane.offsetUs = Slot.offsetUs(wire.source);
      wire.lane.isExpected = () -> wire.tap.state() != Tap.State.DOWN;
      wire.lane.useClock(wire.source.connection().clock(), wire.tap.isBareStream() && !hasOffsets);
      if (wire.slot != null && wire.lane instanceof PictureLane<?> lane) {
        lane.camera = wire.slot.camera();
        pictures.add(lane);
        tapsByCamera
            .computeIfAbsent(wire.slot.channel().camera().name(), unused -> new ArrayList<>())
            .add(wire.tap);
      } else {
        sound = wire;
      }
    }
    synchroniser.setLanes(pictures, sound == null ? null : (SoundLane) sound.lane, withFiles);
    metrics.watch(tapsByCamera, sound == null ? null : sound.tap);
  }

  List<Tap> taps() {
    return wires.values().stream().map(Wire::tap).toList();
  }
}
