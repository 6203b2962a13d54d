package org.ringside.server.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.calibration.pose.Rotations;
import org.ringside.server.common.Workers;
import org.ringside.server.media.Y4mWriter;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.testing.FfmpegCommand;

/**
 * A simulated calibration: a ring of cameras with bent lenses, each started at its own time, and a
 * board that a slightly shaky hand carries about before them.
 */
public final class BoardFilm {
  public static final double RADIUS_METRES = 3;
  public static final Board BOARD = new Board(9, 6, Paper.A0.squareMm(9, 6) / 1000);
  private static final int TEXELS_PER_SQUARE = 100;
  private static final double MARGIN_SQUARES = 0.4;
  private static final int SUBSAMPLES = 3;

  private final List<Camera> cameras = new ArrayList<>();
  private final double[] startsSeconds;
  private final double stepRadians;
  private final double seconds;
  private final boolean[][] black = new boolean[5 * TEXELS_PER_SQUARE][8 * TEXELS_PER_SQUARE];

  public BoardFilm(int count, double stepDegrees, Size size, double seconds, long seed) {
    this.seconds = seconds;
    stepRadians = Math.toRadians(stepDegrees);
    Random random = new Random(seed);
    startsSeconds = random.doubles(count, 0, 1.5).toArray();
    for (int i = 0; i < count; i++) {
      Mat3 aim = Mat3.rotation(new Vec3(0, 1, 0), stepRadians * (i - (count - 1) / 2.0));
      double focal = size.width() * (0.85 + 0.03 * random.nextGaussian());
      cameras.add(
          new Camera(
              size,
              new Intrinsics(
                  focal,
                  focal,
                  size.width() * (0.5 + 0.01 * random.nextGaussian()),
                  size.height() * (0.5 + 0.01 * random.nextGaussian())),
              new Distortion(
                  -0.2 + 0.03 * random.nextGaussian(),
                  0.08,
                  4e-4 * random.nextGaussian(),
                  4e-4 * random.nextGaussian(),
                  0,
                  0,
                  0,
                  0),
              Rotations.about(noise(random, 0.02)).times(aim),
              aim.row2().times(-RADIUS_METRES).plus(noise(random, 0.04))));
    }
    for (BoardPrint.Patch patch : BoardPrint.patches(BOARD)) {
      for (long y = texel(patch.top()); y < texel(patch.bottom()); y++) {
        Arrays.fill(black[(int) y], (int) texel(patch.left()), (int) texel(patch.right()), true);
      }
    }
  }

  public List<Camera> cameras() {
    return cameras;
  }

  /** What a rig file should give a camera. */
  public double offsetMs(int camera) {
    return 1000 * (startsSeconds[camera] - startsSeconds[0]);
  }

  /** The worst camera's errors, once the solved rig is laid on the true one without rescaling. */
  public record Errors(double degrees, double shareOfRadius, double offsetMs) {}

  public Errors errorsOf(Rig solved) {
    List<Camera> found = solved.cameras().stream().map(RigCamera::calibration).toList();
    Function<List<Camera>, List<Vec3>> marks =
        rig ->
            rig.stream()
                .flatMap(
                    camera ->
                        Stream.of(camera.position(), camera.position().plus(camera.forward())))
                .toList();
    List<Camera> laid =
        found.stream().map(Rigid.taking(marks.apply(found), marks.apply(cameras))::apply).toList();
    Function<java.util.function.IntToDoubleFunction, Double> worst =
        error -> IntStream.range(0, cameras.size()).mapToDouble(error).max().orElseThrow();
    return new Errors(
        worst.apply(
            i ->
                Math.toDegrees(
                    Rotations.radiansBetween(
                        laid.get(i).worldToCamera(), cameras.get(i).worldToCamera()))),
        worst.apply(
            i -> laid.get(i).position().distanceTo(cameras.get(i).position()) / RADIUS_METRES),
        worst.apply(i -> Math.abs(solved.cameras().get(i).source().offsetMs() - offsetMs(i))));
  }

  /** Writes camN.mp4 for each camera, with a sensor's noise, over a picture of the stage. */
  public void write(Path folder, int fps) {
    Picture backdrop = Simulator.of("stage", cameras.get(0).size(), 1).shot(0, 0).colour();
    Workers.forEach(
        cameras.size(),
        camera -> {
          Path raw = folder.resolve("cam" + camera + ".y4m");
          Vec3[] rays = rays(cameras.get(camera));
          try (Y4mWriter video = new Y4mWriter(raw, backdrop.size(), fps)) {
            LongStream.range(0, Math.round(seconds * fps))
                .forEach(
                    frame -> video.write(picture(camera, rays, (double) frame / fps, backdrop)));
          }
          FfmpegCommand.run(
              folder,
              "-i cam%d.y4m -vf gblur=sigma=0.6,noise=c0s=4:c0f=t -c:v libx264 -threads 1 -preset superfast -crf 23 cam%1$d.mp4"
                  .formatted(camera));
          raw.toFile().delete();
        });
  }

  /** What a finder with errors of {@code noisePx} would make of a camera's video. */
  Track track(int camera, double noisePx) {
    Random random = new Random(camera);
    Camera seeing = cameras.get(camera);
    List<Track.Look> looks = new ArrayList<>();
    for (int frame = 0; frame < 15 * seconds; frame++) {
      Rigid pose = boardAt(startsSeconds[camera] + frame / 15.0);
      Vec3 sight = pose.translation().minus(seeing.position());
      List<Corner> corners = new ArrayList<>();
      for (int index = 0; index < BOARD.cornerCount(); index++) {
        Vec3 corner = pose.apply(BOARD.corner(index));
        Vec3 pixel = seeing.project(corner).plus(noise(random, noisePx));
        if (Poses.sees(seeing, corner)
            && sight.angleToRadians(pose.rotation().transposed().row2()) < 1) {
          corners.add(new Corner(index, pixel.x(), pixel.y()));
        }
      }
      if (corners.size() >= 12) {
        looks.add(new Track.Look(frame / 15.0, corners));
      }
    }
    return new Track(seeing.size(), 1 / 15.0, looks);
  }

  /** The carrier turns to each camera in turn, and waves the board across its picture. */
  private Rigid boardAt(double time) {
    double pace = time * Math.max(1, 30 / seconds);
    Mat3 facing =
        Mat3.rotation(
            new Vec3(0, 1, 0), -stepRadians * cameras.size() * (time / (seconds + 1.5) - 0.5));
    Vec3 tremor =
        new Vec3(Math.sin(17 * time), Math.sin(23 * time), Math.sin(13 * time)).times(0.001);
    Vec3 place =
        new Vec3(
            1.0 * Math.sin(0.83 * pace),
            0.5 * Math.sin(1.31 * pace + 1),
            -0.5 + 0.7 * Math.sin(0.47 * pace));
    Vec3 tilt =
        new Vec3(
            0.55 * Math.sin(1.07 * pace),
            0.55 * Math.sin(0.71 * pace + 2),
            0.5 * Math.sin(0.37 * pace));
    return new Rigid(Rotations.about(tilt), place.plus(tremor)).then(new Rigid(facing, Vec3.ZERO));
  }

  /** Through the pixels' corners. */
  private static Vec3[] rays(Camera camera) {
    int stride = camera.size().width() + 1;
    return IntStream.range(0, stride * (camera.size().height() + 1))
        .mapToObj(i -> camera.ray(i % stride - 0.5, Math.floorDiv(i, stride) - 0.5))
        .toArray(Vec3[]::new);
  }

  private Picture picture(int camera, Vec3[] rays, double time, Picture backdrop) {
    Picture picture = backdrop.copy();
    Rigid toBoard = boardAt(startsSeconds[camera] + time).inverse();
    Vec3 eye = toBoard.apply(cameras.get(camera).position());
    int width = picture.size().width();
    double[] u = new double[rays.length];
    double[] v = new double[rays.length];
    for (int i = 0; i < rays.length; i++) {
      Vec3 ray = toBoard.rotation().times(rays[i]);
      double reach = ray.z() > 0 && eye.z() < 0 ? -eye.z() / ray.z() : Double.NaN;
      u[i] = (eye.x() + reach * ray.x()) / BOARD.squareMetres() + 4;
      v[i] = (eye.y() + reach * ray.y()) / BOARD.squareMetres() + 2.5;
    }
    for (int pixel = 0; pixel < picture.size().area(); pixel++) {
      int at = pixel + pixel / width;
      if (Math.abs(u[at] - 4) < 4 + MARGIN_SQUARES
          && Math.abs(v[at] - 2.5) < 2.5 + MARGIN_SQUARES) {
        int sum = 0;
        for (int i = 0; i < SUBSAMPLES * SUBSAMPLES; i++) {
          // No two samples share a row or a column, so edges along the pixels are placed finely
          // too.
          double x = (i + 0.5) / (SUBSAMPLES * SUBSAMPLES);
          double y =
              (i % SUBSAMPLES * SUBSAMPLES + Math.floorDiv(i, SUBSAMPLES) + 0.5)
                  / (SUBSAMPLES * SUBSAMPLES);
          sum +=
              shade(
                  u[at] + x * (u[at + 1] - u[at]) + y * (u[at + width + 1] - u[at]),
                  v[at] + x * (v[at + 1] - v[at]) + y * (v[at + width + 1] - v[at]));
        }
        picture.luma()[pixel] = (byte) (sum / (SUBSAMPLES * SUBSAMPLES));
      }
    }
    return picture;
  }

  private int shade(double u, double v) {
    return u >= 0
            && u < 8
            && v >= 0
            && v < 5
            && black[(int) (v * TEXELS_PER_SQUARE)][(int) (u * TEXELS_PER_SQUARE)]
        ? 40
        : 210;
  }

  private static long texel(double squares) {
    return Math.round(squares * TEXELS_PER_SQUARE);
  }

  private static Vec3 noise(Random random, double spread) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(spread);
  }
}
