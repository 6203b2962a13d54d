package org.ringside.server.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.media.OutputFile;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.rigfile.RigFile;
import org.ringside.server.testing.CommandResult;

class FormatsTest {
  private static final Pattern DECIMAL = Pattern.compile("(?<![\\w\":.])\\d+\\.\\d+(?![\\d\"E])");

  @TempDir Path folder;

  private Rig read(Path file) {
    return new RigImport(file, Imports.SIZE_ONLY, folder.resolve("rig.yaml")).rig();
  }

  private Path edited(Sample sample, String right, String wrong) {
    return edited(sample, text -> text.replace(right, wrong));
  }

  private Path edited(Sample sample, UnaryOperator<String> change) {
    sample
        .files()
        .forEach(
            (name, bytes) ->
                Imports.write(
                    folder.resolve(name), change.apply(new String(bytes, StandardCharsets.UTF_8))));
    return folder.resolve(sample.file);
  }

  @ParameterizedTest
  @EnumSource
  void oneRigComesBackFromEveryFormatAsTheSameCameras(Sample sample) {
    sample.write(folder.resolve("my calibración"));
    Rig rig = Imports.rig(folder.resolve("my calibración"), folder, "--size", "640x480");

    assertThat(rig.cameras()).hasSize(3);
    for (int i = 0; i < 3; i++) {
      Imports.assertSame(rig.cameras().get(i).calibration(), sample.cameras().get(i), 1e-6);
    }
    if (sample != Sample.LLFF && sample != Sample.MICROSOFT) {
      assertThat(rig.cameras()).extracting(RigCamera::name).isEqualTo(Sample.NAMES);
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"COLMAP_BINARY", "LLFF"})
  void theWayAnEditorSavedItMakesNoDifference(Sample sample) {
    Rig clean = read(sample.write(folder));
    String comment = sample == Sample.METASHAPE ? "<!-- café -->" : "# café";
    List<Map.Entry<String, UnaryOperator<String>>> ways =
        List.of(
            Map.entry("UTF-8", text -> "\uFEFF" + text.replace("\n", "\r\n")),
            Map.entry("UTF-16", text -> text.replace("\n", "\r")),
            Map.entry("UTF-16LE", text -> text.stripTrailing()),
            Map.entry(
                "windows-1252",
                text -> "\n" + comment + "\n" + text.replace("\n", " \n\n" + comment + "\n")),
            Map.entry(
                "UTF-8",
                text ->
                    text.replaceAll("(?<=[\\d,]) (?=[-\\d\\[])", "\t")
                        .replace("\n\n", "\n")
                        .replace("\n  ", "\n\t")),
            Map.entry(
                "UTF-8",
                text ->
                    DECIMAL
                        .matcher(text)
                        .replaceAll(
                            n -> String.format(Locale.ROOT, "%.17E", new BigDecimal(n.group())))));
    for (var way : ways) {
      sample
          .files()
          .forEach(
              (name, bytes) ->
                  OutputFile.write(
                      folder.resolve(name),
                      way.getValue()
                          .apply(new String(bytes, StandardCharsets.UTF_8))
                          .getBytes(Charset.forName(way.getKey()))));
      Rig again = read(folder.resolve(sample.file));
      assertThat(again.cameras())
          .extracting(RigCamera::name)
          .isEqualTo(clean.cameras().stream().map(RigCamera::name).toList());
      for (int i = 0; i < 3; i++) {
        Imports.assertSame(
            again.cameras().get(i).calibration(), clean.cameras().get(i).calibration(), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"COLMAP_BINARY", "LLFF"})
  void decimalCommasAreRefusedAndNeverMisread(Sample sample) {
    Path file =
        edited(sample, text -> DECIMAL.matcher(text).replaceAll(n -> n.group().replace('.', ',')));
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("(?s).*(comma|not valid).*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          COLMAP_TEXT | 1 FULL_OPENCV   | 1 KANNALA        | cameras.txt, line 2: the lens model "KANNALA" is unknown
          COLMAP_TEXT | 1 FULL_OPENCV   | 1 OPENCV         | OPENCV takes 8 parameters, but there are 12
          COLMAP_TEXT | 2 FULL_OPENCV   | 5 FULL_OPENCV    | line 6: image "Bühne links": its camera, 2, is not listed
          COLMAP_TEXT | ` 2 Bühne links`| ` 2`             | images.txt, line 6: an image's line must be
          TMIV        | Perspective     | Orthographic     | the lens model "Orthographic" is unknown
          TMIV        | Rotation        | Rotatoin         | camera "01": the key "Rotation" is missing. Is "Rotatoin" a slip
          TMIV        | [640, 480]      | [640, 48000]     | from 2 to 16384
          NERF        | "w"             | "camera_model": "MEI", "w" | the lens model "MEI" is unknown
          NERF        | [0, 0, 0, 1]    | [1, 2, 3, 1]     | line 3: frame "01": transform_matrix must end in the row
          NERF        | "h"             | "deep": [[[[[[[[[[[[[[[[[ | nest more than 16
          METASHAPE   | "frame"         | "cylindrical"    | the lens model "cylindrical" is unknown
          METASHAPE   | <document       | <!DOCTYPE d [<!ENTITY e SYSTEM "other.txt">]><document | a DOCTYPE is not read
          ANIPOSE     | translation     | translaton       | Is "translaton" a slip
          ANIPOSE     | [640, 480]      | [640, 480        | this is not valid TOML
          PANOPTIC    | [0.0, 0.0, 1.0] | [325.0, 231, 1.0]| Is it transposed
          MIDDLEBURY  | no 701.0        | no               | line 3: a view needs a name and 21 numbers
          VSRS        | 701.0 0.0       | 701.0            | line 12: camera "no"
          """)
  void aFaultIsNamedWithItsPlace(Sample sample, String right, String wrong, String message) {
    CommandResult result =
        Imports.init(edited(sample, right, wrong), folder.resolve("rig.yaml"), "--size", "640x480");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(folder.resolve("rig.yaml")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NERF      | "w"            | "camera_model": "OPENCV_FISHEYE", "w" | thin_prism_fisheye[-0.1, 0.03, 0.002, -0.004, 0.01]
          NERF      | "w"            | "k4": 0.5, "w"  | polynomial[-0.1, 0.03, 0.002, -0.004, 0.01, 0.5]
          NERF      | "w"            | "is_fisheye": true, "distortion_params": [1, 2, 3, 4, 0, 0], "w" | fisheye[1.0, 2.0, 3.0, 4.0]
          METASHAPE | <k3>           | <k4>0.5</k4><k3> | polynomial[-0.1, 0.03, 0.002, -0.004, 0.01, 0.5]
          METASHAPE | "frame"        | "fisheye"       | thin_prism_fisheye[-0.1, 0.03, 0.002, -0.004, 0.01]
          METASHAPE | "frame"        | "equisolid_fisheye" | equisolid[-0.1, 0.03, 0.002, -0.004, 0.01]
          METASHAPE | "frame"        | "spherical"     | equirectangular[]
          ANIPOSE   | , 0.01]        | ]LFfisheye = true | fisheye[-0.1, 0.03, 0.002, -0.004]
          COLMAP_TEXT | FULL_OPENCV  | THIN_PRISM_FISHEYE | thin_prism_fisheye[-0.1, 0.03, 0.002, -0.004, 0.01]
          OPENDIBR_OMAF | Perspective" | Fisheye_Equidistant", "Fov": 180 | fisheye[]
          """)
  void eachLensKeepsItsModel(Sample sample, String plain, String special, String lens) {
    Rig rig = Imports.rig(edited(sample, plain, special.replace("LF", "\n")), folder);
    assertThat(rig.cameras().get(0).calibration().distortion()).hasToString(lens);
  }

  @Test
  void aBlenderSceneTakesItsSizeFromItsPictures() {
    PictureFiles.writePng(new Picture(new Size(40, 30)), folder.resolve("train/r_0.png"));
    Imports.write(
        folder.resolve("transforms_train.json"),
        """
        {"camera_angle_x": 1.5707963267948966, "frames": [
          {"file_path": "./train/r_0", "transform_matrix": [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 2, 4], [0, 0, 0, 1]]}]}
        """);
    RigCamera camera = Imports.rig(folder, folder).cameras().get(0);

    assertThat(camera.source().location()).isEqualTo("train/r_0.png");
    assertThat(camera.calibration().project(new Vec3(1, 1, 0)).distanceTo(new Vec3(24.5, 9.5, 4)))
        .isLessThan(1e-9);
  }

  @Test
  void photoScansOldFilesCountTheCentreFromTheCornerAndHaveOpenCvsTerms() {
    String old = "<fx>70</fx><fy>71</fy><cx>32</cx><cy>24</cy><p1>1e-003</p1>";
    Path file = edited(Sample.METASHAPE, text -> text.replaceAll("<f>7.*</p2>", old));
    Camera camera = read(file).cameras().get(0).calibration();

    assertThat(camera.intrinsics()).isEqualTo(new Intrinsics(70, 71, 31.5, 23.5));
    assertThat(camera.distortion().terms()[2]).isEqualTo(0.001);
  }

  @Test
  void aFormatWithoutASizeAsksForOne() {
    assertThat(Imports.init(Sample.VSRS.write(folder), folder.resolve("rig.yaml")).err())
        .contains("Add --size");
    assertThat(
            Imports.init(Sample.VSRS.write(folder), folder.resolve("rig.yaml"), "--size", "320x240")
                .err())
        .contains("about 651x462");
  }

  @Test
  void moreCamerasThanARigFileTakesAreRefused() {
    Path file =
        Imports.write(
            folder.resolve("many_par.txt"),
            "1025\n" + "a.png 9 0 0 0 9 0 0 0 1 1 0 0 0 1 0 0 0 1 0 0 0\n".repeat(1025));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("more than 1024 cameras");
  }

  @Test
  void nestingWithoutEndIsRefusedInEverySyntax() {
    for (Path file :
        List.of(
            edited(Sample.ANIPOSE, "size = ", "size = " + "[".repeat(100_000)),
            edited(Sample.METASHAPE, "<group>", "<group>".repeat(100_000)),
            edited(Sample.EASYMOCAP, "data: ", "data: " + "[".repeat(100_000)))) {
      assertThatThrownBy(() -> read(file))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("nest");
    }
    Path dotted = edited(Sample.ANIPOSE, "[metadata", "[" + "a.".repeat(100_000) + "metadata");
    assertThatThrownBy(() -> read(dotted))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("nest");
  }

  /** The fuzzer's target, on a few blind changes. {@code bin/fuzz} guides them with Jazzer. */
  @Test
  void aDamagedFileIsRefusedOrGivesARigThatReadsBack() {
    Random random = new Random(7);
    List<byte[]> seeds = ReaderFuzzer.seeds();
    for (int attempt = 0; attempt < 20 * seeds.size(); attempt++) {
      byte[] content = seeds.get(attempt % seeds.size()).clone();
      content[random.nextInt(content.length)] =
          (byte) "09e-. \n\"[{<\0\177\377".charAt(random.nextInt(14));
      byte[] damaged =
          random.nextInt(5) == 0 ? Arrays.copyOf(content, random.nextInt(content.length)) : content;
      int choice = attempt;
      assertThatCode(() -> ReaderFuzzer.read(folder, choice, damaged)).doesNotThrowAnyException();
    }
  }

  @Test
  void anEditedRigFileIsNotReplacedUnasked() throws IOException {
    Path file = Sample.NERF.write(folder);
    Path rig = folder.resolve("rig.yaml");
    Imports.init(file, rig).succeeded();
    Imports.init(file, rig).succeeded();
    Files.writeString(rig, Files.readString(rig).replace("# fps", "fps"));

    assertThat(Imports.init(file, rig).err()).contains("--overwrite");
    assertThat(RigFile.read(rig).fps()).isEqualTo(30);
    assertThat(Imports.init(file, file, "--overwrite").status()).isEqualTo(2);
    Imports.init(file, rig, "--overwrite").succeeded();
  }
}
