package org.ringside.server.show;

import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.Objects;
import org.ringside.model.layout.ViewRig;
import org.ringside.proto.Catalog;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.Sound;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.WallClock;
import org.ringside.server.hub.Hub;
import org.ringside.server.pipeline.DecodedSource;

/** Loops a recording that cannot be sent as it is through the live encoder. */
final class TranscodedArchive implements LiveStream, ViewSource {
  private final Path folder;
  private final String name;
  private final Catalog catalog;
  private final LiveCoding coding;
  private final MeterRegistry metrics;
  private final LoopClock clock;
  private DecodedSource loop;

  TranscodedArchive(
      Path folder, String name, Catalog catalog, LiveCoding coding, MeterRegistry metrics) {
    this.folder = folder;
    this.name = name;
    this.catalog = catalog;
    this.coding = coding;
    this.metrics = metrics;
    clock = new LoopClock(catalog.fps());
    loop = new DecodedSource(folder);
  }

  @Override
  public void play(Hub hub) throws InterruptedException {
    coding.run(this, hub, metrics);
  }

  @Override
  public ViewInstant next() throws InterruptedException {
    ViewInstant decoded = loop.next();
    if (decoded == null) {
      DecodedSource ended = loop;
      loop = new DecodedSource(folder);
      ended.close();
      clock.leap();
      decoded = Objects.requireNonNull(loop.next());
    }
    long frame = clock.await(decoded.frame());
    long later =
        Math.round(
            (clock.captureTimeUs(frame) - decoded.captureTimeUs()) / 1e6 * Sound.SAMPLE_RATE);
    return new ViewInstant(
        frame,
        clock.captureTimeUs(frame),
        WallClock.nowUs(),
        decoded.colours(),
        decoded.depths(),
        decoded.sound().stream()
            .map(sound -> new Sound(sound.startSample() + later, sound.samples()))
            .toList(),
        decoded.release());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ViewRig rig() {
    return loop.rig();
  }

  @Override
  public Lineup lineup() {
    return loop.lineup();
  }

  @Override
  public double fps() {
    return catalog.fps();
  }

  @Override
  public long frameCount() {
    return -1;
  }

  @Override
  public void close() {
    loop.close();
  }
}
