package org.ringside.server.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.Rig;
import org.ringside.proto.CodedPicture;
import org.ringside.proto.Track;
import org.ringside.proto.TrackKind;
import org.ringside.proto.WireWriter;
import org.ringside.proto.recording.RecordingWriter;
import org.ringside.proto.recording.Segments;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.CodingSettings.Prediction;
import org.ringside.server.evaluate.BdRate;
import org.ringside.server.evaluate.RatePoint;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.simulate.Simulator;

/**
 * BD-rates against the {@code ffmpeg} command's simulcast, from decoded output.
 *
 * <p>Arguments: a rig file, then any of {@code --cameras=N} (the first N only), {@code
 * --scene=NAME} (the rig is that simulated scene, so measure depth and single viewers too) and the
 * modes to run: default, no-plates, disparity, none, every-picture.
 */
public final class CodingBenchmark {
  private static final List<Integer> QPS = List.of(25, 30, 35, 40);
  private static final List<String> MODES =
      List.of("none", "disparity", "no-plates", "default", "every-picture");

  private static final String SIMULCAST = "x264 on each view";

  private record Run(Clip.Coded coded, Tally tally, long recordingBytes) {}

  private final String footage;
  private final Clip clip;
  private final Path scratch;
  private final List<Tally> simulcast;

  private CodingBenchmark(String footage, Clip clip, Path scratch) throws IOException {
    this.footage = footage;
    this.clip = clip;
    this.scratch = scratch;
    simulcast = FfmpegSimulcast.code(clip, QPS, scratch);
  }

  public static void main(String[] words) throws IOException, InterruptedException {
    Arguments arguments = Arguments.of(words);
    Rig rig = RigFile.read(arguments.path(0));
    int cameras = arguments.option("cameras", rig.cameras().size());
    Clip clip = Clip.rectify(rig.withCameras(rig.cameras().subList(0, cameras)));
    System.out.printf(
        "%s: %d views of %s, %s, %d frames%n",
        rig.name(), cameras, clip.rig().size(), clip.rig().layout().key(), clip.instants().size());
    Path scratch = Files.createTempDirectory("ringside-bench");
    List<String> chosen = MODES.stream().filter(arguments::has).toList();
    new CodingBenchmark(rig.name(), clip, scratch)
        .run(chosen.isEmpty() ? MODES : chosen, arguments.option("scene", ""));
    Files.delete(scratch);
    System.exit(0);
  }

  private void run(List<String> modes, String scene) throws IOException, InterruptedException {
    List<RatePoint> peer = curve(point -> colourPoint(simulcast.get(point)));
    Table colourCurves = new Table(footage + ": colour");
    colourCurves.curve(SIMULCAST, peer);
    List<Run> unpredicted = List.of();
    for (String mode : modes) {
      List<Run> runs = new ArrayList<>();
      for (int qp : QPS) {
        runs.add(code(settings(mode, qp)));
      }
      List<RatePoint> colour = curve(point -> colourPoint(runs.get(point).tally()));
      List<RatePoint> whole =
          runs.stream()
              .map(run -> new RatePoint((double) run.recordingBytes(), run.tally().lumaDb()))
              .toList();
      boolean hasAims = mode.equals("default") && !scene.isEmpty();
      colourCurves.curve(mode, colour);
      Table table = new Table(footage + ": bytes at equal luma");
      table.share(mode + ", colour", colour, SIMULCAST, peer, hasAims ? "<= 0.65x" : "");
      table.share(mode + ", the whole recording", whole, SIMULCAST, peer, hasAims ? "<= 0.8x" : "");
      new Table(footage + ": chroma at equal luma, less simulcast's")
          .figure(mode, chromaDifferenceDb(runs), "dB");
      if (mode.equals("none")) {
        unpredicted = runs;
      } else if (hasAims) {
        reportDepth(runs, scene);
        for (int left = 0; !unpredicted.isEmpty() && left + 1 < clip.rig().views().size(); left++) {
          reportViewer(runs, unpredicted, left);
        }
      }
    }
  }

  private CodingSettings settings(String mode, int qp) {
    CodingSettings usual = CodingSettings.defaults(clip.fps());
    Prediction prediction =
        mode.equals("none")
            ? Prediction.NONE
            : mode.equals("disparity") ? Prediction.DISPARITY : Prediction.GEOMETRIC;
    boolean plates = !mode.equals("no-plates") && clip.instants().size() > 1;
    return new CodingSettings(
        qp,
        0,
        prediction,
        30,
        plates ? usual.plateInterval() : 0,
        usual.effort(),
        usual.pathRule(),
        mode.equals("every-picture"));
  }

  private Run code(CodingSettings settings) throws IOException {
    Clip.Coded coded = clip.encode(settings);
    Tally tally = new Tally(clip.rig().views().size());
    for (CodedPicture picture :
        coded.codedInstants.stream().flatMap(instant -> instant.pictures().stream()).toList()) {
      Track track = coded.catalog.tracks().get(picture.track());
      long[] bytes = track.kind() == TrackKind.COLOUR ? tally.colourBytes : tally.depthBytes;
      bytes[clip.rig().indexOf(track.view())] += WireWriter.frame(picture).length;
    }
    coded.decode(
        (original, decoder) ->
            IntStream.range(0, original.colours().size())
                .forEach(
                    view ->
                        tally.compare(view, original.colours().get(view), decoder.colour(view))));
    RecordingWriter writer = new RecordingWriter(scratch);
    try (writer) {
      writer.announce(coded.catalog);
      coded.codedInstants.forEach(writer::publish);
    }
    for (Path segment : Segments.in(scratch)) {
      Files.delete(segment);
    }
    return new Run(coded, tally, writer.bytes());
  }

  private void reportDepth(List<Run> runs, String scene) {
    MidwayPictures pictures =
        new MidwayPictures(
            Simulator.of(scene, clip.rig().size(), clip.rig().views().size()), clip.rig());
    for (int point = 0; point < QPS.size(); point++) {
      Run run = runs.get(point);
      Psnr coded = new Psnr();
      Psnr uncoded = new Psnr();
      run.coded()
          .decode((original, decoder) -> pictures.compare(original, decoder, coded, uncoded));
      Table table = new Table(footage + ": depth");
      String qp = "QP " + QPS.get(point);
      table.figure(
          qp + ", share of the bytes",
          100.0 * LongStream.of(run.tally().depthBytes).sum() / run.recordingBytes(),
          "%");
      table.figure(
          qp + ", midway picture",
          coded.decibels(),
          "dB",
          "with uncoded depth",
          uncoded.decibels(),
          "");
    }
  }

  /** The peer's depth is the same depth tracks, coded without lead-ins. */
  private void reportViewer(List<Run> runs, List<Run> unpredicted, int left)
      throws InterruptedException {
    List<String> names = clip.rig().names().subList(left, left + 2);
    List<RatePoint> ours = new ArrayList<>();
    for (Run run : runs) {
      ours.add(
          new RatePoint(
              (double) SocketCounter.bytesToWatch(run.coded(), names.get(0), names.get(1)),
              run.tally().lumaDb(left, left + 2)));
    }
    List<RatePoint> peer =
        curve(
            point -> {
              long[] colour = simulcast.get(point).colourBytes;
              long[] depth = unpredicted.get(point).tally().depthBytes;
              return new RatePoint(
                  (double) (colour[left] + colour[left + 1] + depth[left] + depth[left + 1]),
                  simulcast.get(point).lumaDb(left, left + 2));
            });
    new Table(footage + ": one viewer's bytes at equal luma")
        .share(String.join(", ", names), ours, "simulcast of both, with depth", peer, "<= 0.8x");
  }

  /** The BD method with chroma in the place of the logarithm of the rate. */
  private double chromaDifferenceDb(List<Run> runs) {
    ToDoubleFunction<Tally> asRate = tally -> Math.exp(tally.chroma.decibels());
    List<RatePoint> peer =
        simulcast.stream()
            .map(tally -> new RatePoint(asRate.applyAsDouble(tally), tally.lumaDb()))
            .toList();
    List<RatePoint> ours =
        runs.stream()
            .map(run -> new RatePoint(asRate.applyAsDouble(run.tally()), run.tally().lumaDb()))
            .toList();
    return Math.log1p(BdRate.percent(peer, ours) / 100);
  }

  private static RatePoint colourPoint(Tally tally) {
    return new RatePoint((double) LongStream.of(tally.colourBytes).sum(), tally.lumaDb());
  }

  private static List<RatePoint> curve(IntFunction<RatePoint> atPoint) {
    return IntStream.range(0, QPS.size()).mapToObj(atPoint).toList();
  }
}
