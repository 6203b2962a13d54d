package org.ringside.server.bench;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.common.Workers;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.SphereErrors;

/**
 * Times the depth of a simulated 360° rig on one thread, in processor time.
 *
 * <p>Arguments: {@code first RIG} prints the seconds of the first camera's map, geometry included,
 * in this new JVM and then the median once it is warm. {@code live RIG} runs the depth stage over
 * all frames without the given depth, and prints its time and error for each second.
 */
public final class SphereDepthBenchmark {
  private static final int RUNS = 15;

  private SphereDepthBenchmark() {}

  public static void main(String[] arguments) throws InterruptedException {
    Workers.stayOnThisThread();
    Rig rig = RigFile.read(Path.of(arguments[1]));
    if (arguments[0].equals("first")) {
      first(rig.withCameras(rig.cameras().stream().map(RigCamera::withoutDepth).toList()));
    } else {
      live(rig);
    }
  }

  private static void first(Rig rig) {
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      RigDepth depth = RigDepth.at(rig, 0);
      IntStream.range(0, rig.cameras().size()).forEach(depth::colour);
      seconds[run] = ProcessorTime.secondsOf(() -> depth.depth(0));
    }
    System.out.println(seconds[0] + " " + Median.of(Arrays.stream(seconds, RUNS / 2, RUNS)));
  }

  private static void live(Rig rig) throws InterruptedException {
    List<Camera> cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    DepthStage stage =
        new DepthStage(
            cameras,
            Objects.requireNonNull(rig.depthRange()),
            DepthStage.Mode.LIVE,
            "benchmark",
            new SimpleMeterRegistry());
    long fps = Math.round(Objects.requireNonNull(rig.fps()));
    double seconds = 0;
    try (InstantSource source =
        RigSources.offline(rig, cameras.stream().map(Camera::size).toList())) {
      for (RigInstant next = source.next(); next != null; next = source.next()) {
        try (RigInstant instant = next) {
          List<Shot> colours =
              instant.colours().stream().map(colour -> new Shot(colour, null)).toList();
          double start = ProcessorTime.seconds();
          DepthMap found = stage.process(new RigInstant(0, 0, 0, colours, () -> {}), 0).get(0);
          seconds += ProcessorTime.seconds() - start;
          if (instant.frame() % fps == 0) {
            double error =
                SphereErrors.mean(
                    found,
                    Objects.requireNonNull(instant.shots().get(0).depth()),
                    cameras.get(0),
                    ray -> true);
            if (instant.frame() > 0) {
              Table table = new Table("A stream's depth, second by second");
              String second = "Second " + instant.frame() / fps;
              table.figure(second + ", processor time", seconds, "s");
              table.figure(second + ", error", 1000 * error, "mm");
            }
            seconds = 0;
          }
        }
      }
    }
  }
}
