package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringside.server.testing.CommandResult.ringside;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.model.rig.Tile;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.sync.RigInstant;
import org.ringside.server.sync.RigSources;
import org.ringside.server.testing.SharedData;

/** Other people's files. Expected values are from the notes that came with each set. */
class RealCalibrationsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          colmap-text/statue,           40, 14268549464_8c6bd2338d_o.jpg, 2.484212, -1.143343, 3.102531
          colmap-binary/statue,         40, 14268549464_8c6bd2338d_o.jpg, 2.484211, -1.143349, 3.102531
          colmap-binary/test-colmap,    23, DSC_5283.jpg, 0.464189, -2.633910, 2.614312
          tmiv/L01.json,                10, v0, 1.214161, 3.340627, 0.048829
          tmiv/B02.json,                10, v0, -0.5, -0.5, 1.3
          rvs-opendibr/A01.json,        15, v0, 0, 0, 0
          vsrs/poznan_blocks_camera_parameters.txt, 10, param_cam0, -33.5013, -4.4025, -6.01074
          vsrs/bbb_bunny_cam.txt,       91, param_ptm00, -0.401818, 0, -0.970074
          vsrs/cam_param_balloons.txt,   7, param_balloons00, 0, 0, 0
          easymocap,                    11, 11, -2.575099, -0.4917, 2.250548
          easymocap/intri.yml,          11, 11, -2.575099, -0.4917, 2.250548
          nerf/fox/transforms.json,     67, images/0001.jpg, 3.168359, -5.47949, -0.979166
          nerf/dance,                   70, images_512/000.png, 2.964659, -2.291827, -0.202679
          llff/statue/poses_bounds.npy, 135, cam00, -1.49338, 0.546845, -1.426742
          toml/Calib_qualisys.toml,      4, cam_01, 1.460232, -1.909159, 1.896506
          toml/camera_array.toml,        4, 1, 0.598785, 0.637836, 0.567709
          panoptic,                    520, 01_01, -20.0535, -165.188, -274.842
          metashape/cameras.xml,        47, 1, 0.696752, -2.17003, -3.821011
          """)
  void everyFileGivesItsCountAndFirstCentre(
      String file, int count, String first, double x, double y, double z) {
    Rig rig = Imports.rig(SharedData.path("data/calib/" + file), folder, "--size", "1920x1080");
    Vec3 centre = new Vec3(x, y, z);

    assertThat(rig.cameras()).hasSize(count);
    assertThat(rig.cameras().get(0).name()).isEqualTo(first);
    assertThat(rig.cameras().get(0).calibration().position().distanceTo(centre))
        .isLessThanOrEqualTo(3e-6 * (1 + centre.length()));
  }

  @ParameterizedTest
  @CsvSource({"msr-ballet, ballet", "middlebury-temple-ring, temple-ring"})
  void aDataSetImportsToItsReferenceRig(String set, String reference) {
    Path media = SharedData.path("data/" + set);
    List<RigCamera> imported =
        Imports.rig(media, folder, "--media", media, "--only-paired").cameras();
    List<RigCamera> expected =
        RigFile.read(SharedData.path("data/rigs/" + reference + "/rig.yaml")).cameras();

    assertThat(imported).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      Imports.assertSame(imported.get(i).calibration(), expected.get(i).calibration(), 0.02);
      assertThat(file(imported.get(i).source())).isEqualTo(file(expected.get(i).source()));
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 31.03", "1, 0, 31.42"})
  void oneOfBreakdancersCamerasWarpsOntoTheOtherByItsOwnDepth(int from, int to, double psnr) {
    Path media = SharedData.path("data/msr-breakdancers");
    Rig rig = Imports.rig(media, folder, "--media", media);
    Size size = new Size(1024, 768);
    List<RigInstant.Shot> shots = RigSources.instantAt(rig, List.of(size, size), 0).shots();
    Camera source = rig.cameras().get(from).calibration();
    Camera target = rig.cameras().get(to).calibration();
    float[] inverseDepth = shots.get(from).depth().inverseDepth();
    double[] nearest = new double[size.area()];
    int[] errors = new int[size.area()];
    for (int i = 0; i < size.area(); i++) {
      int row = i / 1024;
      Vec3 pixel = target.project(source.unproject(i % 1024, row, 1 / inverseDepth[i]));
      int x = (int) Math.round(pixel.x());
      int y = (int) Math.round(pixel.y());
      int at = y * 1024 + x;
      if (x >= 0 && y >= 0 && x < 1024 && y < 768 && 1 / pixel.z() > nearest[at]) {
        nearest[at] = 1 / pixel.z();
        errors[at] =
            (shots.get(from).colour().luma()[i] & 255) - (shots.get(to).colour().luma()[at] & 255);
      }
    }
    double covered = (double) DoubleStream.of(nearest).filter(inverse -> inverse > 0).count();
    double squares = IntStream.of(errors).mapToDouble(error -> error * error).sum();

    assertThat(covered / size.area()).isCloseTo(0.911, within(0.002));
    // Luma here has 219 steps. Its second rounding costs a few hundredths of a decibel.
    assertThat(10 * Math.log10(219 * 219 * covered / squares)).isCloseTo(psnr, within(0.05));
  }

  @Test
  void poznansCamerasLookAtOnePlace() {
    Rig rig =
        Imports.rig(
            SharedData.path("data/calib/vsrs/poznan_blocks_camera_parameters.txt"),
            folder,
            "--size",
            "1920x1080");
    List<Vec3> ahead =
        rig.cameras().stream()
            .map(RigCamera::calibration)
            .map(camera -> camera.position().plus(camera.forward().times(31)))
            .toList();

    assertThat(ahead).allMatch(point -> point.distanceTo(ahead.get(5)) < 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"L01", "B02"})
  void anMpegSequenceSurvivesTheWayOutAndBack(String name) {
    Rig rig = Imports.rig(SharedData.path("data/calib/tmiv/" + name + ".json"), folder);
    ringside("rig", "export", folder.resolve("imported.yaml"), "-o", folder.resolve("out.json"))
        .succeeded();
    Rig again = Imports.rig(folder.resolve("out.json"), folder);

    assertThat(again.depthRange()).isEqualTo(rig.depthRange());
    for (int i = 0; i < rig.cameras().size(); i++) {
      Imports.assertSame(
          again.cameras().get(i).calibration(), rig.cameras().get(i).calibration(), 1e-3);
    }
  }

  private static Path file(Source source) {
    return RigFile.real(Path.of(source.folder()).resolve(source.location()));
  }

  @Test
  void pose2simsLetterboxedVideosLoseTheirSevenBlackRows() {
    Path set = SharedData.path("data/video-pose2sim");
    Tile inside = new Tile(0, 7, 1080, 1906, null);
    assertThat(Imports.rig(set, folder, "--media", set.resolve("single-person")).cameras())
        .extracting(camera -> camera.source().tile())
        .containsExactly(inside, inside, null, null);
  }
}
