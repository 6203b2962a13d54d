package org.ringside.server.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Psnr;
import org.ringside.model.planning.LayoutPlanner;
import org.ringside.model.rig.Rig;
import org.ringside.proto.WireWriter;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.KeyFrameSelector;
import org.ringside.server.coding.KeyFrameSelector.Search;
import org.ringside.server.coding.MultiviewEncoder;
import org.ringside.server.common.Lineup;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.evaluate.RatePoint;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.Flash;

/**
 * BD-rates of key-frame selection against the default coding, from decoded luma and all bytes.
 *
 * <p>Arguments: a rig file, then any of {@code --frames=N} (the first N only), {@code --half} (half
 * the width and height), {@code --flash} (each group begins with one) and the searches to run:
 * estimate, full. The line for {@code first} is the share of the gain that comes from more
 * references alone.
 */
public final class KeyFrameBenchmark {
  private static final List<Integer> QPS = List.of(25, 30, 35, 40);

  private KeyFrameBenchmark() {}

  public static void main(String[] words) throws InterruptedException {
    Arguments arguments = Arguments.of(words);
    int frames = arguments.option("frames", Integer.MAX_VALUE);
    Rig rig = RigFile.read(arguments.path(0));
    Table table =
        new Table(rig.name() + (arguments.has("--flash") ? ", starting with a flash" : ""));
    Clip clip = Clip.rectify(arguments.has("--half") ? halved(rig) : rig, frames);
    CodingSettings settings = CodingSettings.defaults(clip.fps());
    if (arguments.has("--flash")) {
      clip.instants().stream()
          .filter(instant -> instant.frame() % settings.groupLength() == 0)
          .forEach(instant -> instant.colours().forEach(Flash::light));
    }
    System.out.printf(
        "%d views of %s, %d frames%n",
        clip.rig().views().size(), clip.rig().size(), clip.instants().size());
    long start = System.nanoTime();
    List<Clip.Coded> usual = QPS.stream().map(qp -> clip.encode(settings.withQp(qp))).toList();
    double usualNanos = (double) (System.nanoTime() - start);
    List<RatePoint> peer = usual.stream().map(coded -> measure(clip, coded)).toList();
    for (Search search : Search.values()) {
      if (search == Search.FIRST || arguments.has(search.name().toLowerCase(Locale.ROOT))) {
        compare(table, clip, settings, search, peer, usualNanos);
      }
    }
    System.exit(0);
  }

  private static Rig halved(Rig rig) {
    Size quarter = LayoutPlanner.plan(rig).viewRig().size().halved().halved();
    Size half = new Size(2 * quarter.width(), 2 * quarter.height());
    return new Rig(
        rig.name(), rig.fps(), rig.depthRange(), rig.layout(), half, rig.up(), rig.cameras());
  }

  private static void compare(
      Table table,
      Clip clip,
      CodingSettings settings,
      Search search,
      List<RatePoint> peer,
      double peerNanos)
      throws InterruptedException {
    List<Clip.Coded> runs = new ArrayList<>();
    List<List<Integer>> anchors = new ArrayList<>();
    Lineup lineup = Lineup.of(clip.rig(), clip.fps());
    long start = System.nanoTime();
    for (int qp : QPS) {
      Clip.Coded coded = clip.new Coded();
      try (MultiviewEncoder encoder =
              new MultiviewEncoder("bench", lineup, settings.withQp(qp), coded);
          KeyFrameSelector selector = new KeyFrameSelector(encoder, search)) {
        for (ViewInstant instant : clip.instants()) {
          selector.add(lineup, instant);
        }
        selector.flush();
        anchors.add(selector.anchors());
      }
      runs.add(coded);
    }
    double times = (System.nanoTime() - start) / peerNanos;
    String name = search.name().toLowerCase(Locale.ROOT);
    System.out.printf(
        "%s took %.1f times the time; anchors at QP %s: %s%n", name, times, QPS, anchors);
    table.share(
        name,
        runs.stream().map(coded -> measure(clip, coded)).toList(),
        "the default coding",
        peer,
        "");
  }

  private static RatePoint measure(Clip clip, Clip.Coded coded) {
    Psnr psnr = new Psnr();
    coded.decode(
        (original, decoder) ->
            IntStream.range(0, clip.rig().views().size())
                .forEach(
                    view -> psnr.add(original.colours().get(view), decoder.colour(view), 0, 0)));
    return new RatePoint(
        (double)
            coded.codedInstants.stream()
                .mapToLong(instant -> WireWriter.frame(instant).length)
                .sum(),
        psnr.decibels());
  }
}
