package org.ringside.server.sync;

import static org.ringside.server.sync.TestRigs.SIZE;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.ringside.model.rig.Rig;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.senders.Numbers;
import org.ringside.server.senders.RigText;
import org.ringside.server.senders.Sender;

/** A live rig with real senders on loopback, all of which end with the test. */
final class LiveShow implements AfterEachCallback {
  private static final Logger INGEST = Logger.getLogger("org.ringside.server.ingest");
  private static final long PATIENCE_NANOS = 60_000_000_000L;

  final PrometheusMeterRegistry metrics = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  final List<String> log = new CopyOnWriteArrayList<>();
  InstantSource source;

  private final ArrayDeque<AutoCloseable> running = new ArrayDeque<>();

  LiveShow() {
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord line) {
            log.add(line.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {
            INGEST.removeHandler(this);
          }
        };
    INGEST.addHandler(handler);
    running.push(handler::close);
  }

  static Path rigFile(Path folder, String head, String... sources) throws IOException {
    return RigText.write(folder.resolve("show.yaml"), head, SIZE, List.of(sources));
  }

  <T extends AutoCloseable> T with(T resource) {
    running.push(resource);
    return resource;
  }

  Sender ffmpeg(String options, String... words) {
    return with(Sender.ffmpeg(SIZE, options, words));
  }

  void start(Path rigFile) {
    Rig rig = RigFile.read(rigFile);
    source = with(RigSources.live(rig, TestRigs.sizes(rig), metrics));
  }

  CameraState camera(int index) {
    return source.cameraStates().get(index);
  }

  double metric(String name, int camera) {
    return metrics
        .get("ringside.ingest." + name)
        .tag("camera", "cam" + camera)
        .meter()
        .measure()
        .iterator()
        .next()
        .getValue();
  }

  List<String> logOf(int camera) {
    return log.stream().filter(line -> line.startsWith("camera \"cam" + camera + "\"")).toList();
  }

  /** Of the cameras that are up. */
  static List<Integer> numbers(RigInstant instant) {
    return instant.shots().stream()
        .filter(RigInstant.Shot::up)
        .map(shot -> Numbers.read(shot.colour().luma(), shot.colour().size()))
        .toList();
  }

  /** Takes instants until {@code count} in a row pass, and returns the frame of the last. */
  long await(String what, int count, Predicate<RigInstant> test) throws InterruptedException {
    long startNanos = System.nanoTime();
    List<Integer> seen = List.of();
    for (int run = 0; System.nanoTime() - startNanos < PATIENCE_NANOS; ) {
      if (source.awaitNext(100)) {
        try (RigInstant instant = source.next()) {
          seen = numbers(instant);
          run = test.test(instant) ? run + 1 : 0;
          if (run == count) {
            return instant.frame();
          }
        }
      }
    }
    throw new AssertionError("never " + what + "; last " + seen + " from " + source.cameraStates());
  }

  /** All cameras are up, and their numbers within so many frames of each other and of the time. */
  long awaitPaired(int frames) throws InterruptedException {
    return await(
        "paired",
        Numbers.FPS,
        instant -> {
          List<Integer> numbers = numbers(instant);
          var ages =
              numbers.stream()
                  .mapToInt(number -> Numbers.between(number, numbers.get(0)))
                  .summaryStatistics();
          return numbers.size() == instant.shots().size()
              && ages.getMax() - ages.getMin() <= frames
              && Math.abs(Numbers.between(numbers.get(0), Numbers.now())) < 5 * Numbers.FPS;
        });
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }
}
