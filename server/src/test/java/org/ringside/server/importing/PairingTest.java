package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

class PairingTest {
  @TempDir Path folder;

  /** The files are empty, which pairing does not mind. */
  private CommandResult init(String cameras, String files) {
    StringBuilder calibration = new StringBuilder(cameras.split(" ", -1).length + "\n");
    for (String name : cameras.split(" ", -1)) {
      calibration.append(
          name + " 700 0 320 0 700 240 0 0 1 1 0 0 0 1 0 0 0 1 " + calibration.length() + " 0 0\n");
    }
    Stream.of(files.split(" ", -1))
        .forEach(file -> Imports.write(folder.resolve("m").resolve(file), ""));
    Path file = Imports.write(folder.resolve("show_par.txt"), calibration.toString());
    return Imports.init(
            file,
            folder.resolve("rig.yaml"),
            "--media",
            folder.resolve("m"),
            "--size",
            "640x480",
            "--depth-scale",
            "0.001")
        .succeeded();
  }

  private String found(Function<RigCamera, Source> source) {
    return RigFile.read(folder.resolve("rig.yaml")).cameras().stream()
        .map(source)
        .map(own -> own == null ? "-" : own.location().substring("m/".length()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cam_10 cam_2 cam_1  | Cam01.mp4 cam02.MOV cam10.mp4        | cam10.mp4 cam02.MOV Cam01.mp4
          left right          | show-right.mp4 show-left.mp4 left.png | show-left.mp4 show-right.mp4
          v1 v11              | v11_texture_64x48_yuv420p.yuv v1_texture_64x48_yuv420p.yuv | v1_texture_64x48_yuv420p.yuv v11_texture_64x48_yuv420p.yuv
          1 2                 | i/1/01.jpg i/1/02.jpg i/2/01.jpg i/2/02.jpg mask/1/01.png | i/1/%02d.jpg i/2/%02d.jpg
          a b                 | 7/a.png 7/b.png 8/a.png 8/b.png      | %d/a.png %d/b.png
          c1/0.png c2/0.png   | c1.mp4 c2.mp4                        | c1.mp4 c2.mp4
          c1_000.png c2_000.png | c1.mp4 c2.mp4                      | c1.mp4 c2.mp4
          im/b.jpg im/a.jpg   | im/a.jpg im/b.jpg im_2/a.jpg im_2/b.jpg im_4/a.jpg | im/b.jpg im/a.jpg
          00_03 03_01         | hd_00_03.mp4 vga_03_01.mp4           | hd_00_03.mp4 vga_03_01.mp4
          param_07 param_03   | 1024x768_3.mp4 1024x768_7.mp4 1024x768_9.mp4 | 1024x768_7.mp4 1024x768_3.mp4
          c10 c9 c0           | GX99.mp4 GX100.mp4 GX101.mp4         | GX101.mp4 GX100.mp4 GX99.mp4
          c0 c1 c2            | 1.mp4 2.mp4 3.mp4                    | 1.mp4 2.mp4 3.mp4
          c0 c1 c2            | c1.mp4 c2.mp4 c3.mp4                 | - c1.mp4 c2.mp4
          c0 c1               | alpha-c0.mp4 alpha-c1.mp4            | alpha-c0.mp4 alpha-c1.mp4
          north south         | x.mp4 y.mp4 z.mp4                    | - -
          """)
  void camerasFindTheirFiles(String cameras, String files, String expected) {
    init(cameras, files);
    assertThat(found(RigCamera::source)).isEqualTo(expected);
  }

  @Test
  void depthIsKnownByItsPath() {
    init(
        "cam0 cam1",
        "cam0.mp4 cam1.mp4 depth0/8.png depth0/9.png depth0/10.png depth1/8.png depth1/9.png");
    assertThat(found(camera -> camera.depth().source())).isEqualTo("depth0/%d.png depth1/%d.png");
  }

  @Test
  void filesThatTheCalibrationNamesWinOverOthersOfTheirName() {
    Stream.of("albedo", "geo", "images")
        .forEach(name -> Imports.write(folder.resolve(name + "/f1.png"), ""));
    Imports.write(
        folder.resolve("transforms.json"),
        """
        {"w": 64, "h": 48, "fl_x": 70, "frames": [{"file_path": "./images/f1", "depth_file_path": "geo/f1.png",
          "transform_matrix": [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]}]}
        """);
    RigCamera camera = Imports.rig(folder, folder).cameras().get(0);

    assertThat(camera.source().location()).isEqualTo("images/f1.png");
    assertThat(camera.depth())
        .isEqualTo(
            new DepthSource.Linear(
                new Source("geo/f1.png", folder.toString()), 0.001, DepthSource.Measure.Z));
  }

  @Test
  void whatIsLeftOverOrGuessedIsListed() {
    assertThat(init("a b c", "a.mp4 b.mp4 extra.mp4").err())
        .contains("these cameras: c.", "no camera: extra.mp4.");
    assertThat(init("x y z", "a.mp4").err()).contains("x = a.mp4, y = b.mp4, z = extra.mp4");
  }

  @Test
  void llffsRowsFollowPythonsOrderAndTakeTheFilesNames() {
    Stream.of("cam10", "cam11", "cam9")
        .forEach(name -> Imports.write(folder.resolve(name + ".mp4"), ""));
    assertThat(Imports.rig(Sample.LLFF.write(folder), folder).cameras())
        .extracting(RigCamera::name)
        .containsExactly("cam10", "cam11", "cam9");
  }
}
