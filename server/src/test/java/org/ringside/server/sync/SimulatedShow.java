package org.ringside.server.sync;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Connection.Clock;
import org.ringside.model.rig.Rig;
import org.ringside.server.ingest.Arrival;
import org.ringside.server.ingest.Channel;
import org.ringside.server.ingest.FeedClock;
import org.ringside.server.ingest.Timing;
import org.ringside.server.sync.RigInstant.Shot;

/**
 * Feeds on a clock that the test moves. Each picture holds the true time at which it was taken, and
 * a camera's habits are functions of that time, in seconds.
 */
final class SimulatedShow {
  private static final Size SIZE = new Size(4, 2);
  private static final long EPOCH_US = 1_800_000_000_000_000L;

  /** One instant: when it was ready, and when its pictures were taken (NaN for a camera down). */
  record Seen(long frame, double at, List<Double> taken) {
    /** Not a number if a camera is down. */
    double spread() {
      return Collections.max(taken) - Collections.min(taken);
    }
  }

  static final class Camera {
    String format = "mpegts";
    Clock clock = Clock.AUTO;
    double fps = 25;
    double offset;
    double jitter;
    DoubleUnaryOperator stamp = time -> time;
    DoubleUnaryOperator delay = time -> 0;
    DoublePredicate sends = time -> true;

    /** Changes with each new connection. */
    DoubleUnaryOperator connection = time -> 0;

    /** The sender's wall clock less the true one; NaN while it is not reported. */
    DoubleUnaryOperator wallError = time -> Double.NaN;

    PictureLane<Picture> lane;
    private final FeedClock feedClock = new FeedClock();
    private double connected = Double.NaN;
  }

  private record Sent(Camera camera, double taken, long arrivalUs) {}

  final List<Camera> cameras = List.of(new Camera(), new Camera(), new Camera());

  Camera camera(int index) {
    return cameras.get(index);
  }

  List<Seen> play(double rigFps, double seconds) {
    Rig rig = TestRigs.rig(Path.of(""), rigFps, "a", "b", "c");
    for (int index = 0; index < cameras.size(); index++) {
      Camera camera = camera(index);
      Channel<Picture> channel = Channel.colour(rig.cameras().get(index), SIZE);
      camera.lane =
          new PictureLane<>(
              new Slot<>(channel, index, SIZE, true, Shot::colour), CameraMeters.unreported());
      camera.lane.offsetUs = micros(camera.offset);
      camera.lane.useClock(camera.clock, false);
    }
    Synchroniser synchroniser = new Synchroniser(0);
    synchroniser.settleOn(rigFps);
    synchroniser.setLanes(
        cameras.stream().<PictureLane<?>>map(camera -> camera.lane).toList(), null, false);
    InstantPool pool = new InstantPool(rig, Collections.nCopies(cameras.size(), SIZE));
    List<Seen> seen = new ArrayList<>();
    for (Sent sent : send(seconds)) {
      receive(sent);
      for (RigInstant instant;
          (instant = synchroniser.poll(sent.arrivalUs(), pool)) != null;
          instant.close()) {
        seen.add(
            new Seen(
                instant.frame(),
                sent.arrivalUs() / 1e6,
                instant.shots().stream().map(SimulatedShow::taken).toList()));
      }
    }
    return seen;
  }

  /** A delayed picture holds up those behind it. The show ends for all cameras at once. */
  private List<Sent> send(double seconds) {
    Random random = new Random(3);
    List<Sent> sent = new ArrayList<>();
    for (Camera camera : cameras) {
      long arrivalUs = 0;
      for (double taken :
          IntStream.range(0, (int) (seconds * camera.fps))
              .mapToDouble(number -> number / camera.fps)
              .filter(camera.sends)
              .toArray()) {
        arrivalUs =
            Math.max(
                arrivalUs,
                micros(
                    taken
                        + camera.delay.applyAsDouble(taken)
                        + camera.jitter * random.nextDouble()));
        sent.add(new Sent(camera, taken, arrivalUs));
      }
    }
    return sent.stream()
        .filter(next -> next.arrivalUs() < micros(seconds))
        .sorted(Comparator.comparingLong(Sent::arrivalUs))
        .toList();
  }

  private static void receive(Sent sent) {
    Camera camera = sent.camera();
    double connection = camera.connection.applyAsDouble(sent.taken());
    if (connection != camera.connected) {
      camera.connected = connection;
      camera.feedClock.connect(camera.format, camera.fps);
    }
    long stampUs = micros(camera.stamp.applyAsDouble(sent.taken()));
    double wallError = camera.wallError.applyAsDouble(sent.taken());
    Long wallOffsetUs =
        Double.isNaN(wallError) ? null : EPOCH_US + micros(sent.taken() + wallError) - stampUs;
    Timing timing =
        camera.feedClock.observe(
            stampUs, sent.arrivalUs(), wallOffsetUs, EPOCH_US + sent.arrivalUs());
    if (timing != null) {
      Picture picture = camera.lane.buffers.take();
      ByteBuffer.wrap(picture.luma()).putDouble(sent.taken());
      camera.lane.add(new Arrival<>(picture, timing));
    }
  }

  private static double taken(Shot shot) {
    return shot.up() ? ByteBuffer.wrap(shot.colour().luma()).getDouble() : Double.NaN;
  }

  private static long micros(double seconds) {
    return Math.round(seconds * 1e6);
  }
}
