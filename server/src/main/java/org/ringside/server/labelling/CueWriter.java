package org.ringside.server.labelling;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Rect;
import org.ringside.model.geometry.Size;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Progress;
import org.ringside.server.cues.CueMessage;
import org.ringside.server.cues.Cues;
import org.ringside.server.cues.Figure;
import org.ringside.server.cues.Scene;
import org.ringside.server.cues.outline.Outline;
import org.ringside.server.cues.outline.OutlineCoder;
import org.ringside.server.cues.outline.Points;
import org.ringside.server.media.AnnotatedMp4;

/** Writes pictures and their scenes as a cue file. */
public final class CueWriter implements AutoCloseable {
  private static final int MACROBLOCK_PX = 16;

  /** Beyond this a mask is noise, and coding it would take minutes a frame. */
  private static final int MOST_CONTOUR_POINTS = 200_000;

  /**
   * How a cue file is coded.
   *
   * @param tolerancePx the Hausdorff distance allowed to outlines; below 1 they are exact
   * @param crf x264's quality: lower is better
   * @param protection how much finer the quantiser is along outlines
   * @param x264Options more of x264's, with colons between
   */
  public record Settings(double tolerancePx, double crf, int protection, String x264Options) {}

  /** Totals over the whole file. {@code cueBytes} has the messages' framing too. */
  public record Report(
      int frames,
      long outlines,
      long contourPoints,
      long controlPoints,
      long cueBytes,
      long bytes) {}

  private final Path file;
  private final Settings settings;
  private final Size size;
  private final AnnotatedMp4 video;
  private final OutlineCoder coder;

  /** Of the pictures that the encoder still holds. */
  private final Deque<Scene> waiting = new ArrayDeque<>();

  private int frames;
  private long outlines;
  private long contourPoints;
  private long controlPoints;

  public CueWriter(Path file, Footage like, Settings settings, boolean withSound) {
    this.file = file;
    this.settings = settings;
    size = Padding.even(like.size());
    coder = new OutlineCoder(new Picture(size));
    var format =
        new AnnotatedMp4.Format(
            size, like.fps(), like.pixelAspect(), settings.crf, settings.x264Options);
    video = new AnnotatedMp4(file, format, withSound, this::cuesOf);
  }

  /** The whole footage, with its sound. */
  public static Report write(
      Footage footage, Labels labels, Path file, Settings settings, Progress progress) {
    Scenes scenes = new Scenes(labels);
    try (SoundTrack sound = footage.sound();
        CueWriter writer = new CueWriter(file, footage, settings, sound != null)) {
      for (int frame = 0; frame < footage.frameCount(); frame++) {
        Footage.stopIfInterrupted();
        Picture picture = footage.picture(frame, footage.size());
        writer.add(picture, scenes.next(frame, picture), footage.timeUs(frame));
        if (sound != null) {
          sound.codeUntil(
              footage.timeUs(frame) + Math.round(1e6 / footage.fps()), writer.video::add);
        }
        progress.report(frame + 1L, footage.frameCount());
      }
      return writer.finish();
    }
  }

  public void add(Picture picture, Scene scene, long timeUs) {
    int points = scene.figures().stream().mapToInt(figure -> figure.shape().pointCount()).sum();
    if (points > MOST_CONTOUR_POINTS || scene.figures().size() > Cues.MOST_CARDS) {
      throw tooRagged(frames + waiting.size());
    }
    contourPoints += points;
    outlines += scene.figures().stream().mapToInt(f -> f.shape().outlines().size()).sum();
    waiting.add(Padding.even(scene, picture.size()));
    video.add(Padding.even(picture), timeUs, macroblocksAlong(scene), settings.protection);
  }

  private static InputException tooRagged(int frame) {
    return new InputException(
        ("the outlines of frame %d are too many or too ragged: a frame takes up to %d objects, %d"
                + " outline points and %d control points. Clean the masks of specks.")
            .formatted(frame, Cues.MOST_CARDS, MOST_CONTOUR_POINTS, Cues.MOST_CONTROL_POINTS));
  }

  private List<Rect> macroblocksAlong(Scene scene) {
    int columns = size.width() / MACROBLOCK_PX + 1;
    BitSet blocks = new BitSet();
    for (Figure figure : scene.figures()) {
      for (Outline outline : figure.shape().outlines()) {
        for (int point : outline.points().toArray()) {
          blocks.set(Points.y(point) / MACROBLOCK_PX * columns + Points.x(point) / MACROBLOCK_PX);
        }
      }
    }
    return blocks.stream()
        .mapToObj(
            block -> {
              int left = block % columns * MACROBLOCK_PX;
              int top = block / columns * MACROBLOCK_PX;
              return new Rect(left, top, left + MACROBLOCK_PX, top + MACROBLOCK_PX);
            })
        .toList();
  }

  private byte[] cuesOf(Picture decoded) {
    Cues cues = Cues.of(waiting.remove(), size, coder.show(decoded), settings.tolerancePx);
    if (cues.controlPointCount() > Cues.MOST_CONTROL_POINTS) {
      throw tooRagged(frames);
    }
    frames++;
    controlPoints += cues.controlPointCount();
    return CueMessage.write(cues);
  }

  public Report finish() {
    video.finish();
    return new Report(
        frames,
        outlines,
        contourPoints,
        controlPoints,
        video.annotationBytes(),
        file.toFile().length());
  }

  @Override
  public void close() {
    video.close();
  }
}
