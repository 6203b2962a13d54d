package org.ringside.server.sync;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.ingest.Tap;

/** What one stream's cameras deliver. Closing removes the meters, so that a restart starts anew. */
final class IngestMetrics implements AutoCloseable {
  final Counter instants;
  final Counter droppedInstants;
  private final Meters meters;
  private final Meters soundMeters;
  private final Map<String, CameraMeters> cameras = new HashMap<>();
  private List<String> names = List.of();

  IngestMetrics(Rig rig, MeterRegistry registry) {
    meters = new Meters(registry, Tags.of("stream", rig.name()));
    soundMeters = new Meters(registry, Tags.of("stream", rig.name()));
    instants = meters.counter("instants", "Instants passed on from ingest");
    droppedInstants =
        meters.counter("instants.dropped", "Instants dropped because the server was behind");
  }

  /** A camera's figures are those of its colour. */
  CameraMeters of(Slot<?> slot) {
    return slot.isColour() ? of(slot.channel().camera().name()) : CameraMeters.unreported();
  }

  synchronized CameraMeters of(String camera) {
    return cameras.computeIfAbsent(camera, name -> new CameraMeters(meters.and("camera", name)));
  }

  /** Keeps the meters of this rig's cameras, and no others. */
  synchronized void keepOnly(Rig rig) {
    names = rig.cameras().stream().map(RigCamera::name).toList();
    cameras.forEach(
        (name, camera) -> {
          if (!names.contains(name)) {
            camera.close();
          }
        });
    cameras.keySet().retainAll(names);
  }

  /** Says which taps feed the cameras from now on, and which the sound, if it is live. */
  synchronized void watch(Map<String, List<Tap>> tapsByCamera, @Nullable Tap sound) {
    cameras.forEach((name, camera) -> camera.taps = tapsByCamera.getOrDefault(name, List.of()));
    soundMeters.close();
    if (sound != null) {
      soundMeters.gauge(
          "ingest.sound.connected",
          "1 while a live source of sound delivers",
          () -> sound.state() == Tap.State.UP ? 1 : 0);
    }
  }

  synchronized List<CameraState> cameraStates() {
    return names.stream().map(name -> of(name).report(name)).toList();
  }

  @Override
  public synchronized void close() {
    meters.close();
    soundMeters.close();
    cameras.values().forEach(CameraMeters::close);
  }
}
