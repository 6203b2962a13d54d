package org.ringside.server.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.DepthCodes;
import org.ringside.model.picture.DepthMap;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.DepthSource;
import org.ringside.server.common.Progress;
import org.ringside.server.cues.CueConverter;
import org.ringside.server.cues.CueFile;
import org.ringside.server.cues.Scene;
import org.ringside.server.evaluate.RatePoint;
import org.ringside.server.labelling.CueWriter;
import org.ringside.server.labelling.Footage;
import org.ringside.server.labelling.MaskImport;
import org.ringside.server.labelling.Scenes;
import org.ringside.server.media.AnnotatedMp4;
import org.ringside.server.media.Frame;
import org.ringside.server.media.MediaInput;
import org.ringside.server.media.PictureConverter;
import org.ringside.server.media.Turn;
import org.ringside.server.media.VideoDecoder;
import org.ringside.server.synthesis.SourceView;
import org.ringside.server.synthesis.ViewRenderer;

/**
 * Video with cues against video with a depth track and against two coded views, by the quality of
 * the stereo pair: {@code CuesBenchmark VIDEO MASKS [FRAMES [TOLERANCE:PROTECTION...]]}. The true
 * pair is drawn from the uncoded pictures and the labels' exact depth. All use the same x264.
 */
public final class CuesBenchmark {
  private static final int[] CRFS = {20, 24, 28, 32};
  private static final double EYES_APART_METRES = 0.065;

  /** Drawing takes most of the time. This stride meets every kind of picture in x264's pattern. */
  private static final int SCORED_STRIDE = 3;

  private static final DepthCodes CODES = new DepthCodes(DepthSource.Cues.USUAL_RANGE);

  /**
   * x264's tuning for the eye spends bits on what PSNR does not count, and would blur the result.
   */
  private static final String TUNING = "psy=0:aq-strength=0.0001";

  private final Footage footage;
  private final Size size;
  private final Path file = Files.createTempFile("ringside-cues", ".mp4");
  private final List<Picture> pictures = new ArrayList<>();
  private final List<Scene> scenes = new ArrayList<>();
  private final List<Picture> depthCodes = new ArrayList<>();
  private final List<Picture> truePairs = new ArrayList<>();

  /** Of the latest coding with cues. */
  private double rebuildSeconds;

  private record Coded(long bytes, List<Picture> pictures) {}

  private CuesBenchmark(Footage footage, Path masks, int frames) throws IOException {
    this.footage = footage;
    size = footage.size();
    file.toFile().deleteOnExit();
    try (MaskImport labels = new MaskImport(masks, footage, false, null, frame -> null)) {
      Scenes maker = new Scenes(labels);
      for (int frame = 0; frame < Math.min(frames, footage.frameCount()); frame++) {
        pictures.add(footage.picture(frame, size));
        scenes.add(maker.next(frame, pictures.get(frame)));
        DepthMap depth = new DepthMap(size);
        scenes.get(frame).paint(pictures.get(frame), depth.inverseDepth());
        CueConverter.toInverseDepth(depth.inverseDepth(), CODES.range());
        depthCodes.add(new Picture(size));
        CODES.encode(depth, depthCodes.get(frame));
        truePairs.addAll(pair(pictures.get(frame), depth));
      }
    }
  }

  public static void main(String[] arguments) throws IOException {
    try (Footage footage = new Footage(Path.of(arguments[0]), null, Progress.SILENT)) {
      int frames = arguments.length > 2 ? Integer.parseInt(arguments[2]) : Integer.MAX_VALUE;
      List<String> settings =
          arguments.length > 3
              ? List.of(arguments).subList(3, arguments.length)
              : List.of("0:1", "1:1");
      new CuesBenchmark(footage, Path.of(arguments[1]), frames).run(settings);
    }
  }

  private void run(List<String> settings) {
    Map<String, List<RatePoint>> peers = new LinkedHashMap<>();
    for (int offset : new int[] {0, 6}) {
      String name = "a depth track at CRF %+d".formatted(offset);
      peers.put(name, curve(name, crf -> withDepthTrack(crf, crf + offset)));
    }
    peers.put("two views apart", curve("two views apart", crf -> twoViews(crf, false)));
    peers.put(
        "two views in one track", curve("two views in one track", crf -> twoViews(crf, true)));
    for (String setting : settings) {
      String[] parts = setting.split(":", 2);
      List<RatePoint> own =
          curve(
              "cues " + setting,
              crf ->
                  withCues(
                      new CueWriter.Settings(
                          Double.parseDouble(parts[0]), crf, Integer.parseInt(parts[1]), TUNING)));
      Table table =
          new Table("Bytes at tolerance %s and protection %s".formatted(parts[0], parts[1]));
      peers.forEach((name, peer) -> table.share("Against " + name, own, name, peer, "<= 0.9x"));
      new Table("Rebuilding depth")
          .figure(
              "At tolerance " + parts[0],
              1e3 * rebuildSeconds / pictures.size(),
              "ms of one core a frame");
    }
  }

  private List<RatePoint> curve(String name, IntFunction<Coded> coder) {
    List<RatePoint> points = new ArrayList<>();
    for (int crf : CRFS) {
      Coded coded = coder.apply(crf);
      Psnr psnr = new Psnr();
      IntStream.range(0, truePairs.size())
          .filter(i -> i / 2 % SCORED_STRIDE == 0)
          .forEach(i -> psnr.add(truePairs.get(i), coded.pictures.get(i), 0, 0));
      points.add(new RatePoint((double) coded.bytes, psnr.decibels()));
    }
    new Table("The stereo pair").curve(name, points);
    return points;
  }

  /** The eyes look straight ahead, and their pictures coincide at the middle of the scene. */
  private List<Picture> pair(Picture picture, DepthMap depth) {
    Camera middle = CueFile.usualCamera(size);
    Intrinsics lens = middle.intrinsics();
    List<Picture> eyes = new ArrayList<>();
    for (double x : new double[] {-EYES_APART_METRES / 2, EYES_APART_METRES / 2}) {
      double shiftPx = lens.fx() * x / Math.sqrt(CODES.range().near() * CODES.range().far());
      Intrinsics shifted = new Intrinsics(lens.fx(), lens.fy(), lens.ox() + shiftPx, lens.oy());
      Camera eye = new Camera(size, shifted, middle.worldToCamera(), new Vec3(x, 0, 0));
      eyes.add(new ViewRenderer().render(eye, List.of(new SourceView(middle, picture, depth))));
    }
    return eyes;
  }

  private void addPair(Picture picture, DepthMap depth, List<Picture> pairs) {
    boolean scored = pairs.size() / 2 % SCORED_STRIDE == 0;
    pairs.addAll(scored ? pair(picture, depth) : List.of(picture, picture));
  }

  private Coded withCues(CueWriter.Settings settings) {
    try (CueWriter writer = new CueWriter(file, footage, settings, false)) {
      IntStream.range(0, pictures.size())
          .forEach(i -> writer.add(pictures.get(i), scenes.get(i), timeUs(i)));
      writer.finish();
    }
    List<Picture> pairs = new ArrayList<>();
    rebuildSeconds = 0;
    try (CueConverter depths = new CueConverter(CODES.range(), "the file");
        PictureConverter colours = new PictureConverter()) {
      Picture picture = new Picture(size);
      DepthMap depth = new DepthMap(size);
      decode(
          frame -> {
            colours.convert(frame, Turn.NONE, picture);
            rebuildSeconds +=
                ProcessorTime.secondsOf(() -> depths.convert(frame, Turn.NONE, depth));
            addPair(picture, depth, pairs);
          });
    }
    return new Coded(file.toFile().length(), pairs);
  }

  private Coded withDepthTrack(int crf, int depthCrf) {
    Coded colour = plain(pictures, crf, TUNING);
    Coded codes = plain(depthCodes, depthCrf, TUNING);
    List<Picture> pairs = new ArrayList<>();
    DepthMap depth = new DepthMap(size);
    for (int frame = 0; frame < pictures.size(); frame++) {
      CODES.decode(codes.pictures.get(frame), depth);
      addPair(colour.pictures.get(frame), depth, pairs);
    }
    return new Coded(colour.bytes + codes.bytes, pairs);
  }

  /** In one track the views take turns, so each is predicted from the other, as in MVC. */
  private Coded twoViews(int crf, boolean inOneTrack) {
    if (inOneTrack) {
      return plain(truePairs, crf, TUNING + ":frame-packing=5:ref=6:keyint=240");
    }
    List<Coded> eyes =
        IntStream.range(0, 2)
            .mapToObj(
                eye ->
                    IntStream.range(0, pictures.size())
                        .mapToObj(i -> truePairs.get(2 * i + eye))
                        .toList())
            .map(views -> plain(views, crf, TUNING))
            .toList();
    return new Coded(
        eyes.get(0).bytes + eyes.get(1).bytes,
        IntStream.range(0, truePairs.size())
            .mapToObj(i -> eyes.get(i % 2).pictures.get(i / 2))
            .toList());
  }

  private Coded plain(List<Picture> originals, int crf, String options) {
    List<Picture> decoded = new ArrayList<>();
    var format = new AnnotatedMp4.Format(size, footage.fps(), 1, crf, options);
    try (AnnotatedMp4 video =
        new AnnotatedMp4(
            file,
            format,
            false,
            picture -> {
              decoded.add(picture.copy());
              return new byte[0];
            })) {
      IntStream.range(0, originals.size())
          .forEach(i -> video.add(originals.get(i), timeUs(i), List.of(), 0));
      video.finish();
    }
    return new Coded(file.toFile().length(), decoded);
  }

  private long timeUs(int frame) {
    return Math.round(frame * 1e6 / footage.fps());
  }

  private void decode(Consumer<Frame> taker) {
    try (VideoDecoder decoder = new VideoDecoder(MediaInput.file(file), () -> false);
        Frame frame = new Frame()) {
      while (decoder.read(frame)) {
        taker.accept(frame);
      }
    }
  }
}
