package org.ringside.server.bench;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.common.Workers;
import org.ringside.server.display.FilterTrial;
import org.ringside.server.display.FilterTrial.Path;
import org.ringside.server.display.LiveTrial;
import org.ringside.server.display.Profiles;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

/**
 * The eight-view display on the simulated stage: how close each pre-filter comes to traced views,
 * and what the live rendition costs beside the stream's own coding. {@code quality} or {@code time}
 * runs one part alone.
 */
public final class PrefilterBenchmark {
  private static final int TIMED_PICTURES = 150;

  private PrefilterBenchmark() {}

  public static void main(String[] arguments) throws InterruptedException {
    try (ViewSource source =
        RectifiedSource.offline(RigFile.read(java.nio.file.Path.of(arguments[0])))) {
      List<ViewInstant> instants = new ArrayList<>();
      while (instants.size() < 30) {
        instants.add(Objects.requireNonNull(source.next()));
      }
      if (!List.of(arguments).contains("time")) {
        quality(source.rig(), instants.get(0));
      }
      if (!List.of(arguments).contains("quality")) {
        time(source.rig(), instants);
      }
    }
  }

  private static void quality(ViewRig rig, ViewInstant instant) {
    Simulator stage =
        Simulator.of("stage", Simulator.usualSize("stage"), Simulator.usualCameras("stage"));
    FilterTrial trial =
        new FilterTrial(
            Profiles.EIGHT_VIEW,
            rig,
            instant.colours(),
            instant.depths(),
            camera -> stage.truth(camera, 0).colour());
    List<Picture> ideal = trial.idealViews();
    for (Path path : Path.values()) {
      System.out.printf(
          "%s: %.2f dB against traced views under the Gaussian; %.1f dB less beyond the band%n",
          path, FilterTrial.lumaPsnr(ideal, trial.views(path, true)), trial.dropBeyondBandDb(path));
    }
    System.out.printf(
        "Live against reference: %.2f dB%n",
        FilterTrial.lumaPsnr(trial.views(Path.LIVE, true), trial.views(Path.REFERENCE, true)));
  }

  /** On one thread, by its processor time, so that other work on the machine matters little. */
  private static void time(ViewRig rig, List<ViewInstant> instants) {
    Workers.stayOnThisThread();
    CodingSettings usual = CodingSettings.defaults(30);
    CodingSettings settings =
        new CodingSettings(
            usual.qp(),
            0,
            usual.prediction(),
            30,
            8,
            CodingSettings.Effort.FASTEST,
            usual.pathRule(),
            false);
    Clip.Coded sink = new Clip(rig, 30, instants).new Coded();
    try (MultiviewEncoder stream = new MultiviewEncoder("bench", rig, 30, settings, sink)) {
      stream.encode(instants.get(0));
      try (LiveTrial display = new LiveTrial(sink.catalog, settings)) {
        for (int round = 0; round < 2; round++) {
          long[] spentNs = new long[4];
          for (int picture = 0; picture < TIMED_PICTURES; picture++) {
            // To and fro, so that the clip has no cut.
            ViewInstant instant = instants.get(Math.abs(2 * picture % 56 - 28));
            boolean startsGroup = picture % 15 == 0;
            ViewInstant next =
                new ViewInstant(
                    2L * (round * TIMED_PICTURES + picture + 1),
                    0,
                    0,
                    instant.colours(),
                    instant.depths(),
                    () -> {});
            spentNs[0] += timeOf(() -> display.moveKeys(instant));
            spentNs[1] += timeOf(display::filterAlone);
            spentNs[2] += timeOf(() -> display.filterAndCode(startsGroup));
            spentNs[3] += timeOf(() -> stream.encode(next));
          }
          double[] ms =
              Arrays.stream(spentNs).mapToDouble(ns -> ns / 1e6 / TIMED_PICTURES).toArray();
          System.out.printf(
              "%s: key views %.1f ms, filter %.1f ms, coding %.1f ms; in all %.1f ms, %.2f times the %.1f ms of coding the same instants' own views%n",
              round == 0 ? "Warming up" : "An instant",
              ms[0],
              ms[1],
              ms[2] - ms[1],
              ms[0] + ms[2],
              (ms[0] + ms[2]) / ms[3],
              ms[3]);
        }
      }
    }
  }

  private static long timeOf(Runnable work) {
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    work.run();
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
  }
}
