package org.ringside.server.sync;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringside.server.ingest.Tap;
import org.ringside.server.sync.CameraState.State;

/** What one camera delivers. */
final class CameraMeters implements Tap.Tally, AutoCloseable {
  final Counter droppedFrames;
  final Counter repeatedFrames;
  volatile long skewUs;
  volatile long delayUs;
  volatile boolean hasWallClock;

  /** Its live colour and depth; none for files, which are always up. */
  volatile List<Tap> taps = List.of();

  private final Meters meters;
  private final Counter frames;
  private final Counter damagedFrames;
  private final Counter bytes;
  private final Counter outages;
  private final Rate frameRate = new Rate();
  private final Rate byteRate = new Rate();

  CameraMeters(Meters meters) {
    this.meters = meters;
    frames = meters.counter("ingest.frames", "Pictures received");
    droppedFrames = meters.counter("ingest.dropped.frames", "Pictures that went into no instant");
    repeatedFrames =
        meters.counter(
            "ingest.repeated.frames", "Instants for which the camera was late or silent");
    damagedFrames = meters.counter("ingest.damaged.frames", "Pictures that came damaged");
    bytes = meters.counter("ingest.bytes", "Coded bytes received");
    outages = meters.counter("ingest.outages", "How often the camera went down after being up");
    meters.gauge(
        "ingest.connected",
        "1 while the camera delivers pictures",
        () -> state() == State.UP ? 1 : 0);
    meters.gauge(
        "ingest.skew.seconds", "The latest picture's time less its instant's", () -> skewUs / 1e6);
    meters.gauge(
        "ingest.delay.seconds",
        "How late the camera is known to run, by its clock and its offset",
        () -> delayUs / 1e6);
    meters.gauge(
        "ingest.wall.clock", "1 if the camera tells the time of day", () -> hasWallClock ? 1 : 0);
    meters.gauge("ingest.frames.per.second", "Pictures received, lately", frameRate::perSecond);
    meters.gauge("ingest.bytes.per.second", "Coded bytes received, lately", byteRate::perSecond);
  }

  /** For a channel whose figures are not its camera's. */
  static CameraMeters unreported() {
    return new CameraMeters(new Meters(new SimpleMeterRegistry(), Tags.empty()));
  }

  void tookFrames(int count) {
    frames.increment(count);
    frameRate.add(count);
  }

  @Override
  public void received(double count) {
    bytes.increment(count);
    byteRate.add(count);
  }

  @Override
  public void damaged() {
    damagedFrames.increment();
  }

  @Override
  public void dropped() {
    droppedFrames.increment();
  }

  @Override
  public void wentDown() {
    outages.increment();
  }

  /** Colour, unless only depth is in trouble. */
  private @Nullable Tap worst() {
    return taps.stream().min(Comparator.comparing(tap -> tap.state() == Tap.State.UP)).orElse(null);
  }

  private State state() {
    Tap worst = worst();
    return worst == null ? State.UP : State.valueOf(worst.state().name());
  }

  CameraState report(String name) {
    Tap worst = worst();
    return new CameraState(
        name,
        state(),
        frameRate.perSecond(),
        8 * byteRate.perSecond(),
        skewUs / 1e6,
        (long) frames.count(),
        (long) droppedFrames.count(),
        worst == null ? null : worst.lastError());
  }

  @Override
  public void close() {
    meters.close();
  }
}
