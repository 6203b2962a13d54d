package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.LensModel;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.picture.Psnr;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.common.ViewInstant;
import org.ringside.server.common.ViewSource;
import org.ringside.server.media.DepthFiles;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.pipeline.RectifiedSource;
import org.ringside.server.simulate.Simulator;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.synthesis.RigRenderer;

/** What viewers see owes nothing to the calibration's axes, origin and unit, or the rig's order. */
class InvarianceTest {
  private static final Simulator STAGE = Simulator.of("stage", new Size(160, 90), 6);
  private static final Camera MIDDLE = STAGE.rig().cameras().get(3).calibration();

  /** Far above what is visible. What remains is a rounding here and there. */
  private static final double SAME_DECIBELS = 55;

  @TempDir Path folder;

  /** A grid has neighbours that are equally near, and a ring has no first camera. */
  private static List<Camera> cameras(String shape) {
    return switch (shape) {
      case "arc" -> STAGE.rig().cameras().stream().map(RigCamera::calibration).toList();
      case "grid" ->
          IntStream.range(0, 6)
              .mapToObj(
                  i ->
                      new World(
                              Mat3.IDENTITY,
                              1,
                              MIDDLE
                                  .right()
                                  .times(0.2 * (i % 3))
                                  .plus(MIDDLE.down().times(i < 3 ? 0 : -0.2)),
                              false)
                          .of(MIDDLE))
              .toList();
      default ->
          IntStream.range(0, 12)
              .mapToObj(
                  i ->
                      new World(
                              Mat3.rotation(new Vec3(0, 1, 0), i * Math.PI / 6),
                              0.6,
                              Vec3.ZERO,
                              false)
                          .of(MIDDLE))
              .toList();
    };
  }

  private Rig film(List<Camera> cameras, boolean withDepth) {
    List<RigCamera> filmed = new ArrayList<>();
    for (Camera camera : cameras) {
      String name = "cam" + filmed.size();
      RigInstant.Shot shot = STAGE.truth(camera, 0);
      PictureFiles.writePng(shot.colour(), folder.resolve(name + ".png"));
      DepthFiles.writePfm(shot.depth(), folder.resolve(name + ".pfm"));
      DepthSource depth =
          new DepthSource.Linear(
              new Source(name + ".pfm", folder.toString()), 1, DepthSource.Measure.Z);
      filmed.add(
          new RigCamera(
              name,
              camera,
              new Source(name + ".png", folder.toString()),
              withDepth ? depth : null));
    }
    return new Rig("show", null, null, null, null, null, filmed);
  }

  private static Map<String, Picture> pictures(Rig rig, Camera viewpoint)
      throws InterruptedException {
    Map<String, Picture> pictures = new HashMap<>();
    try (ViewSource views = RectifiedSource.offline(rig);
        ViewInstant instant = views.next()) {
      for (String name : views.rig().names()) {
        pictures.put(name, instant.colours().get(pictures.size()).copy());
      }
    }
    pictures.put("between", new RigRenderer(rig, 0).render(viewpoint, (done, all) -> {}));
    return pictures;
  }

  private static double decibels(Picture a, Picture b) {
    Psnr psnr = new Psnr();
    psnr.add(a, b, 0, 0);
    return psnr.decibels();
  }

  @ParameterizedTest
  @CsvSource({"arc, false, 1000", "grid, false, 0.00137", "ring, true, 39.37"})
  void anotherWorldAndOrderGiveTheSamePictures(String shape, boolean withDepth, double scale)
      throws InterruptedException {
    Rig rig = film(cameras(shape), withDepth);
    World other = new World(World.ASKEW, scale, new Vec3(400, -100, 500).times(scale), true);
    Camera viewpoint =
        new World(Mat3.IDENTITY, 1, new Vec3(0.07, 0, 0), false)
            .of(rig.cameras().get(1).calibration());
    Map<String, Picture> moved = pictures(other.of(rig), other.of(viewpoint));

    pictures(rig, viewpoint)
        .forEach(
            (name, picture) ->
                assertThat(decibels(picture, moved.get(name)))
                    .as(name)
                    .isGreaterThan(SAME_DECIBELS));
  }

  @Test
  void fisheyesThatSeeBehindThemGiveTheViewsOfPinholes() throws InterruptedException {
    Distortion lens = new Distortion(LensModel.FISHEYE, -0.02, 0.003);
    List<Camera> fisheyes =
        cameras("arc").subList(2, 5).stream()
            .map(
                c ->
                    new Camera(
                        new Size(320, 180),
                        new Intrinsics(100, 100, 160, 90),
                        lens,
                        c.worldToCamera(),
                        c.position()))
            .toList();
    try (ViewSource views =
            RectifiedSource.offline(film(fisheyes, false).withDepthRange(new DepthRange(1, 14)));
        ViewInstant instant = views.next()) {
      RigInstant.Shot truth = STAGE.truth(views.rig().views().get(1).camera(), 0);
      float[] depth = instant.depths().get(1).inverseDepth();

      assertThat(decibels(instant.colours().get(1), truth.colour())).isGreaterThan(37);
      assertThat(
              IntStream.range(0, depth.length)
                  .filter(i -> Math.abs(truth.depth().inverseDepth()[i] / depth[i] - 1) < 0.1)
                  .count())
          .isGreaterThan((long) (0.8 * depth.length));
    }
  }
}
