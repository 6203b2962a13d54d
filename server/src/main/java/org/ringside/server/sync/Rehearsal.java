package org.ringside.server.sync;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.Pool;
import org.ringside.server.common.Workers;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.ingest.Channel;
import org.ringside.server.ingest.Feeds;
import org.ringside.server.ingest.PictureTap;
import org.ringside.server.ingest.SoundChannel;
import org.ringside.server.ingest.SoundTap;
import org.ringside.server.ingest.Tap;
import org.ringside.server.media.SoundChunk;
import org.ringside.server.media.SoundDecoder;

/** Shows each camera to a witness, timed as a show would time it but with no offsets. */
public final class Rehearsal {
  public static final long MAX_LIVE_OFFSET_US = Wiring.MAX_OFFSET_SPREAD_US;

  private static final Size SIZE = new Size(64, 36);
  private static final long CONNECT_PATIENCE_SECONDS = 30;
  private static final long POLL_MS = 50;

  private final Rig rig;
  private final Map<String, ? extends Witness> witnesses;

  /** There is a witness for each camera's name. */
  public Rehearsal(Rig rig, Map<String, ? extends Witness> witnesses) {
    this.rig = rig.withCameras(rig.cameras().stream().map(Rehearsal::bare).toList());
    this.witnesses = witnesses;
  }

  private static RigCamera bare(RigCamera camera) {
    Source source = camera.source();
    return new RigCamera(
        camera.name(), camera.calibration(), source == null ? null : source.withOffsetMs(0), null);
  }

  private Witness witnessOf(RigCamera camera) {
    return Objects.requireNonNull(witnesses.get(camera.name()));
  }

  /** Plays the start of each file, as fast as it can. */
  public void playFiles(double seconds) {
    List<Size> sizes = Collections.nCopies(rig.cameras().size(), SIZE);
    List<Slot<?>> slots = Slot.of(rig, sizes);
    try (FileReel reel =
            new FileReel(
                slots, null, rig.fps(), new IngestMetrics(rig, new SimpleMeterRegistry()));
        RigInstant buffers = new InstantPool(rig, sizes).take(0, 1, 0)) {
      Workers.forEach(
          reel.strips().size(), index -> play(reel.strips().get(index), slots, buffers, seconds));
    }
  }

  private void play(Strip strip, List<Slot<?>> slots, RigInstant buffers, double seconds) {
    List<Slot<?>> own =
        slots.stream().filter(slot -> strip.feeds(slot.channel().camera().name())).toList();
    long endUs = strip.originUs() + Math.round(seconds * 1e6);
    do {
      strip.copyTo(buffers.shots(), 0);
      own.forEach(
          slot ->
              witnessOf(slot.channel().camera())
                  .see(buffers.colours().get(slot.camera()), strip.track.timeUs()));
    } while (strip.track.step() && strip.track.timeUs() < endUs);
    for (Slot<?> slot : own) {
      Witness witness = witnessOf(slot.channel().camera());
      try (SoundDecoder sound = new SoundChannel(slot.channel().source(), null).openIfAny()) {
        for (SoundChunk chunk = sound == null ? null : sound.read();
            sound != null && chunk != null && chunk.timeUs() < endUs;
            chunk = sound.read()) {
          witness.hear(chunk);
        }
      }
      witness.finish(-strip.originUs());
    }
  }

  /** One live camera's clock. Its pictures go straight to its witness. */
  private final class Watched extends Lane {
    final RigCamera camera;
    final PictureTap<Picture> pictures;
    final SoundTap sound;

    Watched(RigCamera camera) {
      this.camera = camera;
      Channel<Picture> channel = Channel.colour(camera, SIZE);
      Pool<Picture> buffers = new Pool<>(channel.blanks());
      Witness witness = witnessOf(camera);
      useClock(channel.source().connection().clock(), false);
      pictures =
          new PictureTap<>(
              channel,
              buffers,
              CameraMeters.unreported(),
              picture -> {
                heard(picture.timing());
                witness.see(picture.buffer(), picture.stampUs());
                buffers.giveBack(picture.buffer());
              });
      sound =
          new SoundTap(
              new SoundChannel(channel.source(), camera.name()),
              CameraMeters.unreported(),
              (chunk, timing) -> witness.hear(chunk));
      sound.mute();
    }

    @Override
    boolean isReady(double tickUs) {
      return pictures.state() == Tap.State.UP;
    }
  }

  /** Waits for all cameras, says so through {@code onListening}, and watches for some seconds. */
  public void watchLive(double seconds, Runnable onListening) throws InterruptedException {
    List<Watched> cameras = rig.cameras().stream().map(Watched::new).toList();
    List<Tap> taps = new ArrayList<>();
    cameras.forEach(camera -> taps.addAll(List.of(camera.pictures, camera.sound)));
    try (Feeds feeds = new Feeds()) {
      feeds.connect(taps);
      long deadlineUs = Arrival.nowUs() + CONNECT_PATIENCE_SECONDS * 1_000_000;
      while (!cameras.stream().allMatch(camera -> camera.isReady(0))
          && Arrival.nowUs() < deadlineUs) {
        Thread.sleep(POLL_MS);
      }
      requireUp(cameras);
      onListening.run();
      TimeUnit.MICROSECONDS.sleep(Math.round(seconds * 1e6));
      requireUp(cameras);
    }
    SharedClocks.findDetours(cameras);
    cameras.forEach(camera -> witnessOf(camera.camera).finish(camera.shiftUs()));
  }

  private static void requireUp(List<Watched> cameras) {
    String down =
        cameras.stream()
            .filter(camera -> !camera.isReady(0))
            .map(
                camera ->
                    "camera \"%s\" is down: %s"
                        .formatted(camera.camera.name(), camera.pictures.lastError()))
            .collect(Collectors.joining("; "));
    if (!down.isEmpty()) {
      throw new InputException(
          down + ". Start all senders, and stop any server that takes their pushes.");
    }
  }
}
