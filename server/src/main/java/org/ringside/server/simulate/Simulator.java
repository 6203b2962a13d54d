package org.ringside.server.simulate;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.common.Progress;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.simulate.scene.Scene;
import org.ringside.server.simulate.scene.Tempo;
import org.ringside.server.simulate.trace.Sensor;
import org.ringside.server.simulate.trace.Solid;
import org.ringside.server.simulate.trace.Tracer;
import org.ringside.server.sync.RigInstant.Shot;

/** A simulated rig, which knows exactly what any camera would see. Safe for several threads. */
public final class Simulator {
  private static final int MOST_CAMERAS = 64;
  private static final int LEAST_SIDE_PX = 16;
  private static final int MOST_PIXELS = 4096 * 2160;

  /** The depth range is measured this coarsely, and then widened by the margin. */
  private static final int SURVEY_WIDTH_PX = 96;

  private static final int SURVEY_MOMENTS = 40;
  private static final double SURVEY_STEP_SECONDS = 1.37;
  private static final double RANGE_MARGIN = 1.03;

  /** Makes the greys 50, 100, 150 and so on. */
  private static final int LUMA_PER_FIGURE = 43;

  private final Tracer tracer;
  private final Rig rig;
  private final LongFunction<List<List<Solid>>> figures;

  private Simulator(Scene scene, Tempo tempo, Size size, int cameraCount) {
    check(size);
    if (cameraCount < 1 || cameraCount > MOST_CAMERAS) {
      throw new InputException(
          "a simulated rig has 1 to %d cameras, not %d.".formatted(MOST_CAMERAS, cameraCount));
    }
    double fps = scene.mounting().fps();
    tracer = new Tracer(scene.scenery(), frame -> scene.moving(frame / fps, tempo));
    figures = frame -> scene.figures(frame / fps, tempo);
    List<Camera> cameras = scene.mounting().cameras(size, cameraCount);
    List<RigCamera> named =
        IntStream.range(0, cameraCount)
            .mapToObj(index -> new RigCamera("cam" + index, cameras.get(index), null, null))
            .toList();
    // Leaning cameras do not tell where the horizon is.
    Vec3 up = cameras.get(0).isSpherical() ? new Vec3(0, 1, 0) : null;
    rig = new Rig(scene.name(), fps, survey(scene, tempo, cameras), null, null, up, named);
  }

  public static Simulator of(String scene, Size size, int cameraCount) {
    return new Simulator(Scene.named(scene), Tempo.ENDLESS, size, cameraCount);
  }

  /** The scene's usual rig, with motion that comes round again after {@code seconds}. */
  static Simulator looping(String scene, double seconds) {
    return new Simulator(
        Scene.named(scene), new Tempo(seconds), usualSize(scene), usualCameras(scene));
  }

  public static Size usualSize(String scene) {
    return Scene.named(scene).mounting().size();
  }

  public static int usualCameras(String scene) {
    return Scene.named(scene).mounting().usualCameras();
  }

  public double fps() {
    return Objects.requireNonNull(rig.fps());
  }

  /** The cameras, from left to right, without sources. */
  public Rig rig() {
    return rig;
  }

  /** What any camera sees at a frame, with no noise. Depth is that at each pixel's centre. */
  public Shot truth(Camera camera, long frame) {
    Tracer.Frame traced = tracer.trace(camera, frame);
    return new Shot(traced.colour(), traced.depth());
  }

  /** What one of the rig's cameras records: the truth, with its sensor's noise in the colour. */
  public Shot shot(int camera, long frame) {
    Shot shot = truth(rig.cameras().get(camera).calibration(), frame);
    Sensor.addNoise(shot.colour(), frame * MOST_CAMERAS + camera);
    return shot;
  }

  /** What one of the rig's cameras records before the figures come on. */
  public Picture emptyStage(int camera) {
    Picture picture = tracer.stillPicture(rig.cameras().get(camera).calibration());
    Sensor.addNoise(picture, -1L - camera);
    return picture;
  }

  /** For each pixel of one of the rig's cameras, which figure it sees, from 1; 0 for none. */
  public byte[] labels(int camera, long frame) {
    return tracer.labels(rig.cameras().get(camera).calibration(), figures.apply(frame));
  }

  /** Writes {@code NAME-masks} for each of the rig's cameras, with a grey for each figure. */
  public void writeMasks(Path folder, int frames) {
    for (int camera = 0; camera < rig.cameras().size(); camera++) {
      RigCamera named = rig.cameras().get(camera);
      Picture greys = new Picture(named.calibration().size());
      for (int frame = 0; frame < frames; frame++) {
        byte[] labels = labels(camera, frame);
        for (int i = 0; i < labels.length; i++) {
          greys.luma()[i] = (byte) (16 + LUMA_PER_FIGURE * labels[i]);
        }
        PictureFiles.writePng(
            greys,
            folder.resolve(String.format(Locale.ROOT, "%s-masks/%04d.png", named.name(), frame)));
      }
    }
  }

  /** Writes the rig's noisy footage from frame 0 on, and returns the path of its rig file. */
  public Path writeRig(Path folder, int frames, boolean withDepth, Progress progress) {
    return new RigFolder(folder, frames, new ExactFormat(withDepth))
        .write(rig, this::shot, progress);
  }

  /** As {@link #writeRig}, without noise. */
  public Path writeTruth(Path folder, int frames, boolean withDepth, Progress progress) {
    return writeTruth(rig, new RigFolder(folder, frames, new ExactFormat(withDepth)), progress);
  }

  /** Writes what any camera sees, without noise, as a rig of one camera named {@code truth}. */
  public Path writeTruth(
      Camera camera, Path folder, int frames, boolean withDepth, Progress progress) {
    check(camera.size());
    RigCamera only = new RigCamera("truth", camera, null, null);
    Rig alone = new Rig(rig.name(), rig.fps(), null, null, null, null, List.of(only));
    return writeTruth(alone, new RigFolder(folder, frames, new ExactFormat(withDepth)), progress);
  }

  private Path writeTruth(Rig cameras, RigFolder folder, Progress progress) {
    return folder.write(
        cameras,
        (index, frame) -> truth(cameras.cameras().get(index).calibration(), frame),
        progress);
  }

  private static void check(Size size) {
    if (Math.min(size.width(), size.height()) < LEAST_SIDE_PX
        || (long) size.width() * size.height() > MOST_PIXELS) {
      throw new InputException(
          "cannot simulate pictures of %s. Choose from 16x16 up to as many pixels as 4096x2160."
              .formatted(size));
    }
  }

  private DepthRange survey(Scene scene, Tempo tempo, List<Camera> cameras) {
    DoubleSummaryStatistics inverse = new DoubleSummaryStatistics();
    List<Vec3> moving =
        IntStream.range(0, SURVEY_MOMENTS)
            .mapToObj(moment -> scene.moving(moment * SURVEY_STEP_SECONDS, tempo))
            .flatMap(List::stream)
            .flatMap(solid -> solid.corners().stream())
            .toList();
    for (Camera camera : cameras) {
      int height = Math.max(2, SURVEY_WIDTH_PX * camera.size().height() / camera.size().width());
      Camera coarse = camera.scaledTo(new Size(SURVEY_WIDTH_PX, height));
      for (float value : tracer.stillDepth(coarse).inverseDepth()) {
        inverse.accept(value);
      }
      for (Vec3 corner : moving) {
        inverse.accept(1 / camera.project(corner).z());
      }
    }
    return new DepthRange(
        Math.floor(100 / inverse.getMax() / RANGE_MARGIN) / 100,
        Math.ceil(100 / inverse.getMin() * RANGE_MARGIN) / 100);
  }
}
