package org.ringside.server.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.Workers;
import org.ringside.server.display.FilterTrial;
import org.ringside.server.display.FilterTrial.Path;
import org.ringside.server.display.LiveTrial;
import org.ringside.server.display.Profiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

/**
 * The eight-view display on the simulated stage: how close each pre-filter comes to traced views,
 * and what the live rendition costs beside the stream's own coding. {@code quality} or {@code time}
 * runs one part alone, and {@code --pictures=N} times so many.
 */
public final class PrefilterBenchmark {
  private PrefilterBenchmark() {}

  public static void main(String[] words) throws InterruptedException {
    Arguments arguments = Arguments.of(words);
    Clip clip = Clip.rectify(RigFile.read(arguments.path(0)), 30);
    if (!arguments.has("time")) {
      quality(clip.rig(), clip.instants().get(0));
    }
    if (!arguments.has("quality")) {
      time(clip.rig(), clip.instants(), arguments.option("pictures", 150));
    }
  }

  private static void quality(ViewRig rig, ViewInstant instant) {
    Simulator stage = Simulator.of("stage", rig.size(), rig.views().size());
    FilterTrial trial =
        new FilterTrial(
            Profiles.EIGHT_VIEW,
            rig,
            instant.colours(),
            instant.depths(),
            camera -> stage.truth(camera, 0).colour());
    List<Picture> ideal = trial.idealViews();
    Table table = new Table("The pre-filters");
    for (Path path : Path.values()) {
      String name = path.name().toLowerCase(Locale.ROOT);
      table.figure(
          name + ": luma against traced views under the Gaussian",
          FilterTrial.lumaPsnr(ideal, trial.views(path, true)),
          "dB");
      table.figure(name + ": energy beyond the band", -trial.dropBeyondBandDb(path), "dB");
    }
    table.figure(
        "live against reference",
        FilterTrial.lumaPsnr(trial.views(Path.LIVE, true), trial.views(Path.REFERENCE, true)),
        "dB");
  }

  /** On one thread, by its processor time, so that other work on the machine matters little. */
  private static void time(ViewRig rig, List<ViewInstant> instants, int pictures) {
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
        double[] ms = new double[4];
        // The first round warms up.
        for (int round = 0; round < 2; round++) {
          Arrays.fill(ms, 0);
          for (int picture = 0; picture < pictures; picture++) {
            // To and fro, so that the clip has no cut.
            ViewInstant instant = instants.get(Math.abs(2 * picture % 56 - 28));
            boolean startsGroup = picture % 15 == 0;
            ViewInstant next =
                new ViewInstant(
                    2L * (round * pictures + picture + 1),
                    0,
                    0,
                    instant.colours(),
                    instant.depths(),
                    () -> {});
            ms[0] += 1e3 / pictures * ProcessorTime.secondsOf(() -> display.moveKeys(instant));
            ms[1] += 1e3 / pictures * ProcessorTime.secondsOf(display::filterAlone);
            ms[2] +=
                1e3 / pictures * ProcessorTime.secondsOf(() -> display.filterAndCode(startsGroup));
            ms[3] += 1e3 / pictures * ProcessorTime.secondsOf(() -> stream.encode(next));
          }
        }
        Table table = new Table("A live picture of eight-view");
        table.figure("Key views", ms[0], "ms");
        table.figure("Filter", ms[1], "ms");
        table.figure("Coding", ms[2] - ms[1], "ms");
        table.figure("In all", ms[0] + ms[2], "ms", "coding the stream's own views", ms[3], "");
      }
    }
  }
}
