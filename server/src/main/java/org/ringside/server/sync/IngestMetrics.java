package org.ringside.server.sync;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ringside.model.rig.Rig;

/** What one stream's cameras deliver. Closing removes the meters, so that a restart starts anew. */
final class IngestMetrics implements AutoCloseable {
  private final MeterRegistry registry;
  private final List<Meter> meters = new ArrayList<>();
  private final List<CameraMeters> cameras;
  private final CameraMeters unreported;
  final Counter instants;
  final Counter droppedInstants;

  /** One camera's meters. */
  final class CameraMeters {
    final Counter frames;
    final Counter droppedFrames;
    final Counter repeatedFrames;
    volatile BooleanSupplier connected = () -> true;
    volatile long skewUs;

    private CameraMeters(MeterRegistry into, Tags tags) {
      frames = counter(into, "ingest.frames", "Pictures received", tags);
      droppedFrames =
          counter(into, "ingest.dropped.frames", "Pictures that went into no instant", tags);
      repeatedFrames =
          counter(
              into,
              "ingest.repeated.frames",
              "Instants for which the camera was late or silent",
              tags);
      gauge(
          into,
          "ingest.connected",
          "1 while the camera delivers pictures",
          tags,
          () -> connected.getAsBoolean() ? 1 : 0);
      gauge(
          into,
          "ingest.skew.seconds",
          "The latest picture's time less its instant's",
          tags,
          () -> skewUs / 1e6);
    }
  }

  IngestMetrics(Rig rig, MeterRegistry registry) {
    this.registry = registry;
    Tags stream = Tags.of("stream", rig.name());
    instants = counter(registry, "instants", "Instants passed on from ingest", stream);
    droppedInstants =
        counter(
            registry, "instants.dropped", "Instants dropped because the server was behind", stream);
    cameras =
        rig.cameras().stream()
            .map(camera -> new CameraMeters(registry, stream.and("camera", camera.name())))
            .toList();
    unreported = new CameraMeters(new SimpleMeterRegistry(), Tags.empty());
  }

  /** A camera's figures are those of its colour. */
  CameraMeters of(Slot<?> slot) {
    return slot.isColour() ? cameras.get(slot.camera()) : unreported;
  }

  private Counter counter(MeterRegistry into, String name, String help, Tags tags) {
    Counter counter =
        Counter.builder("ringside." + name).description(help).tags(tags).register(into);
    meters.add(counter);
    return counter;
  }

  private void gauge(
      MeterRegistry into, String name, String help, Tags tags, Supplier<Number> value) {
    meters.add(
        Gauge.builder("ringside." + name, value).description(help).tags(tags).register(into));
  }

  @Override
  public void close() {
    meters.forEach(registry::remove);
  }
}
