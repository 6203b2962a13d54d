package org.ringside.server.bench;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.depth.DepthStage;
import org.ringside.server.depth.RigDepth;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.InstantSource;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigInstant.Shot;
import org.ringside.server.sync.RigSources;
import org.ringside.server.synthesis.RigRenderer;
import org.ringside.server.synthesis.SourceView;
import org.ringside.server.synthesis.ViewChoice;
import org.ringside.server.synthesis.ViewRenderer;

/**
 * Measures the depth stage on the simulated stage without its depth: processor time, how often
 * moving regions are matched, and how well the figures are drawn midway between cameras, beside
 * stills with no limit of time.
 *
 * <p>Arguments: the rig file of {@code simulate --frames 240 --no-depth}, then LIVE or OFFLINE.
 */
public final class LiveDepthBenchmark {
  private static final int WARM_UP_FRAMES = 60;

  /** Odd, so that frames are compared both when a view was matched and when it was retraced. */
  private static final int FRAMES_PER_COMPARISON = 45;

  /** Sums of squared luma errors. */
  private static final class Errors {
    private double sum;
    private long pixels;

    void add(Picture drawn, Picture truth, IntPredicate counted) {
      for (int i = 0; i < truth.luma().length; i++) {
        if (counted.test(i)) {
          sum += Math.pow((drawn.luma()[i] & 255) - (truth.luma()[i] & 255), 2);
          pixels++;
        }
      }
    }

    double decibels() {
      return 10 * Math.log10(255.0 * 255 * pixels / sum);
    }
  }

  private final Rig rig;
  private final List<Camera> cameras;
  private final DepthRange range;
  private final Simulator simulator;
  private final Map<Integer, float[]> emptyStages = new HashMap<>();
  private final Errors streamed = new Errors();
  private final Errors still = new Errors();
  private final Errors rendered = new Errors();

  private LiveDepthBenchmark(Rig rig) {
    this.rig = rig;
    cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    range = Objects.requireNonNull(rig.depthRange());
    simulator = Simulator.of("stage", cameras.get(0).size(), cameras.size());
  }

  public static void main(String[] arguments) throws InterruptedException {
    new LiveDepthBenchmark(RigFile.read(Path.of(arguments[0])))
        .run(DepthStage.Mode.valueOf(arguments[1]));
  }

  private void run(DepthStage.Mode mode) throws InterruptedException {
    MeterRegistry metrics = new SimpleMeterRegistry();
    DepthStage stage = new DepthStage(cameras, range, mode, "benchmark", metrics);
    List<Double> millis = new ArrayList<>();
    List<Runnable> comparisons = new ArrayList<>();
    try (InstantSource source =
        RigSources.offline(rig, cameras.stream().map(Camera::size).toList())) {
      for (RigInstant next = source.next(); next != null; next = source.next()) {
        try (RigInstant instant = next) {
          double before = ProcessorTime.seconds();
          List<DepthMap> depths = stage.process(instant, 0);
          millis.add(1e3 * (ProcessorTime.seconds() - before) / cameras.size());
          long frame = instant.frame();
          if (frame > 0 && frame % FRAMES_PER_COMPARISON == 0) {
            List<DepthMap> kept = depths.stream().map(DepthMap::copy).toList();
            comparisons.add(() -> compare(frame, kept));
          }
        }
      }
    }
    double[] warm = millis.stream().skip(WARM_UP_FRAMES).mapToDouble(ms -> ms).sorted().toArray();
    double matched = metrics.get("ringside.depth.refreshed.views").counter().count();
    Table time = new Table("One core's time for a view");
    time.figure("A frame, mean", Arrays.stream(warm).average().orElseThrow(), "ms");
    time.figure("A frame, 99th percentile", warm[warm.length * 99 / 100], "ms");
    time.figure("The first frame", millis.get(0), "ms");
    time.figure(
        "Moving regions are matched once in",
        (millis.size() - 1) * cameras.size() / matched,
        "frames");
    comparisons.forEach(Runnable::run);
    Table picture = new Table("The dancers, midway between cameras");
    picture.figure(
        "Beside a still's depth", streamed.decibels(), "dB", "still", still.decibels(), "");
    picture.figure(
        "Beside render, which blends more cameras",
        streamed.decibels(),
        "dB",
        "render",
        rendered.decibels(),
        ">= peer-1");
  }

  private void compare(long frame, List<DepthMap> depths) {
    RigDepth stills = RigDepth.at(rig, frame);
    RigRenderer renderer = new RigRenderer(rig, frame);
    for (int left = 1; left + 1 < cameras.size(); left += 2) {
      Camera target = midway(cameras.get(left), cameras.get(left + 1));
      Shot truth = simulator.truth(target, frame);
      float[] empty = emptyStages.computeIfAbsent(left, unused -> emptyStage(target));
      IntPredicate figure =
          i -> Objects.requireNonNull(truth.depth()).inverseDepth()[i] > 1.01 * empty[i];
      ViewChoice choice = ViewChoice.around(target, cameras, range.middle());
      BiConsumer<Errors, IntFunction<DepthMap>> draw =
          (errors, depth) ->
              errors.add(
                  new ViewRenderer()
                      .render(
                          target,
                          choice,
                          i -> new SourceView(cameras.get(i), stills.colour(i), depth.apply(i))),
                  truth.colour(),
                  figure);
      draw.accept(streamed, depths::get);
      draw.accept(still, stills::depth);
      rendered.add(renderer.render(target, Progress.SILENT), truth.colour(), figure);
    }
  }

  /** The farthest depth that each pixel ever shows. */
  private float[] emptyStage(Camera camera) {
    float[] farthest = new float[camera.size().area()];
    Arrays.fill(farthest, Float.MAX_VALUE);
    for (int frame = 0; frame < 700; frame += 37) {
      float[] depth = Objects.requireNonNull(simulator.truth(camera, frame).depth()).inverseDepth();
      for (int i = 0; i < depth.length; i++) {
        farthest[i] = Math.min(farthest[i], depth[i]);
      }
    }
    return farthest;
  }

  private static Camera midway(Camera a, Camera b) {
    Vec3 forward = a.forward().plus(b.forward()).normalised();
    Vec3 right = a.down().plus(b.down()).cross(forward).normalised();
    return new Camera(
        a.size(),
        a.intrinsics(),
        new Mat3(right, forward.cross(right), forward),
        a.position().plus(b.position()).times(0.5));
  }
}
