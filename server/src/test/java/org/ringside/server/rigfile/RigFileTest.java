package org.ringside.server.rigfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.DepthRange;
import org.ringside.model.geometry.Distortion;
import org.ringside.model.geometry.Intrinsics;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.layout.Layout;
import org.ringside.model.rig.DepthSource;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.model.rig.Source;
import org.ringside.server.testing.SharedData;

class RigFileTest {
  private static final String RIG =
      """
      name: Théâtre
      fps: 30000/1001
      depth_range: [2.0, "12"]
      layout: linear
      size: [960, 540]
      up: [0, -1, 0]
      cameras:
        - &first
          name: left
          source: left.mp4
          depth: {source: "depth/%04d.png", encoding: linear, scale: 1e-3}
          size: [1920, 1080]
          focal: [1800, 1801]
          principal: [959.5, 539.5]
          skew: 0.5
          distortion: [-0.1, 0.2, 0.003, 0.004, 0.05]
          rotation: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
          position: [0, 0, -4.5]
        - <<: *first
          name: right
          depth: {source: d.mkv, encoding: inverse, near: 1, far: 9}
          position: [0.4, 0, -4.5]
      """;

  @TempDir Path folder;

  private Rig read(String text) throws IOException {
    return read(text, UTF_8);
  }

  private Rig read(String text, Charset charset) throws IOException {
    return RigFile.read(Files.writeString(folder.resolve("rig.yaml"), text, charset));
  }

  private void assertRefused(String text, String... parts) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("rig.yaml")
        .hasMessageContainingAll(parts);
  }

  private Source source(String location) {
    return new Source(location, folder.toString());
  }

  private static Camera cameraAt(double x) {
    return new Camera(
        new Size(1920, 1080),
        new Intrinsics(1800, 1801, 959.5, 539.5, 0.5),
        new Distortion(-0.1, 0.2, 0.003, 0.004, 0.05, 0, 0, 0),
        Mat3.IDENTITY,
        new Vec3(x, 0, -4.5));
  }

  @Test
  void everyKeyIsReadAndMergedKeysYieldToOwnOnes() throws IOException {
    DepthSource linear =
        new DepthSource.Linear(source("depth/%04d.png"), 0.001, DepthSource.Measure.Z);
    DepthSource inverse = new DepthSource.Inverse(source("d.mkv"), new DepthRange(1, 9));
    assertThat(read(RIG))
        .isEqualTo(
            new Rig(
                "Théâtre",
                30000 / 1001.0,
                new DepthRange(2, 12),
                Layout.LINEAR,
                new Size(960, 540),
                new Vec3(0, -1, 0),
                List.of(
                    new RigCamera("left", cameraAt(0), source("left.mp4"), linear),
                    new RigCamera("right", cameraAt(0.4), source("left.mp4"), inverse))));
  }

  @Test
  void theWayAnEditorSavedItMakesNoDifference() throws IOException {
    Rig clean = read(RIG);
    assertThat(read("\uFEFF" + RIG.replace("\n", "\r\n"))).isEqualTo(clean);
    assertThat(read(RIG, UTF_16)).isEqualTo(clean);
    assertThat(read("\uFEFF" + RIG, UTF_16LE)).isEqualTo(clean);
    assertThat(read(RIG, UTF_16LE)).isEqualTo(clean);
    assertThat(read(RIG.replace("  ", "\t").replace(": ", ":\t"))).isEqualTo(clean);
    assertThat(read(RIG.replace("-4.5", "\u22124.5").replace(" ", "\u00A0"))).isEqualTo(clean);
    assertThat(read(RIG.replace("    skew", "\tskew"))).isEqualTo(clean);
    assertThat(read("```yaml\n" + RIG + "```\n")).isEqualTo(clean);
    assertThat(read(RIG, ISO_8859_1)).isEqualTo(clean);
    assertThat(read("\uFEFF" + RIG, Charset.forName("UTF-32LE"))).isEqualTo(clean);
    assertThat(read(RIG.replace("depth/", "depth\\\\"))).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01", "no", "1e3", "null", "Bühne links", "舞台 1", "it's", "../up", "a%d"})
  void aNameStaysTextWhenReadWrittenAndReadAgain(String name) throws IOException {
    Rig rig = read(RIG.replace("name: left", "name: " + name));
    RigFile.write(rig, folder.resolve("copy.yaml"));

    assertThat(rig.cameras().get(0).name()).isEqualTo(name);
    assertThat(RigFile.read(folder.resolve("copy.yaml"))).isEqualTo(rig);
  }

  @Test
  void aRigWrittenElsewhereStillFindsItsSources() throws IOException {
    RigFile.write(read(RIG), folder.resolve("sub/rig.yaml"));
    assertThat(Files.readString(folder.resolve("sub/rig.yaml")))
        .startsWith("version: 1\n")
        .contains("source: '../left.mp4'");
  }

  @Test
  void aCameraFileIsOneEntryAlone() throws IOException {
    Path file = folder.resolve("camera.yaml");
    CameraFiles.write(cameraAt(1e-7), file);
    assertThat(RigFile.readCamera(file)).isEqualTo(cameraAt(1e-7));
    assertThatThrownBy(() -> RigFile.read(file)).hasMessageContaining("describes one camera");

    Files.writeString(file, RIG);
    assertThatThrownBy(() -> RigFile.readCamera(file)).hasMessageContaining("this is a rig file");
  }

  @Test
  void aRoundedRotationBecomesAnExactOne() throws IOException {
    String rounded = "[[0.866, 0, -0.5], [0, 1, 0], [0.5, 0, 0.866]]";
    Camera camera =
        read(RIG.replace("[[1, 0, 0], [0, 1, 0], [0, 0, 1]]", rounded))
            .cameras()
            .get(0)
            .calibration();
    assertThat(camera.worldToCamera().determinant()).isCloseTo(1, within(1e-13));
    assertThat(camera.forward().z()).isCloseTo(Math.sqrt(3) / 2, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          focal:        | focla:          | line 13: camera "left" | Did you mean "focal"?
          depth_range   | depthRange      | line 3                 | Did you mean "depth_range"?
          skew: 0.5     | size: [8, 8]    | line 15                | already stands on line 12
          name: right   | name: left      | line 19                | line 8 has the same name
          [0, 1, 0],    | [0, 1, 0.1],    | line 17: camera "left" | the rotation is not one
          [0, 1, 0],    | [0, -1, 0],     | line 17: camera "left" | mirror
          [0.4, 0,      | [.nan, 0,       | line 22: camera "right"| not finite
          [0.4, 0,      | [1e999, 0,      | line 22                | too large
          [0.4, 0,      | [0.4,           | line 22                | needs 3 numbers
          [0.4, 0,      | [0,4, 0,        | line 22                | decimal comma
          [-0.1, 0.2,   | [0, 0, 0,1, 0.2,| line 16                | decimal comma
          30000/1001    | 29,97           | line 2                 | decimals with a point
          30000/1001    | 30/0            | line 2                 | must lie between
          0.05]         | 0.05, 1]        | line 16                | 4, 5 or 8
          skew: 0.5     | lens: fisheye   | line 16                | takes k1, k2, k3, k4
          skew: 0.5     | lens: mei       | line 15                | cannot be "mei"
          [1800, 1801]  | [16, 16]        | line 13                | millimetres
          [960, 540]    | [960.5, 540]    | line 5                 | whole numbers
          "12"          | 1               | line 3                 | far end beyond it
          t: linear     | t: circle       | line 4                 | circular
          name: Théâtre | version: 2      | version 2              | Update Ringside
          name: Théâtre | name: ../show   | line 1                 | slashes
          near: 1       | scale: 1        | line 21                | inverse takes near and far
          principal:    | x-principal:    | camera "left"          | "principal" is missing
          left.mp4      | "C:\\Users\\me" | line 10                | single quotes
          [960, 540]    | [960, 540       | line 5                 | not valid YAML
          <<: *first    | <<: *frist      | line 19                | frist
          """)
  void aFaultIsNamedWithItsPlace(String right, String wrong, String place, String cause) {
    assertRefused(RIG.replace(right, wrong), place, cause);
  }

  @Test
  void filesPastTheLimitsAreRefused() throws IOException {
    assertRefused("#".repeat(3 << 20), "larger than 2 MiB");
    assertRefused("cameras: " + "[".repeat(100_000), "nest more than 16");
    assertRefused("x-a: &a [1]\nx-b: [" + "*a, ".repeat(20_000) + "]", "aliases");
    assertRefused("cameras: [&a {<<: *a}]", "merges itself");
    assertRefused("", "empty");
    StringBuilder many = new StringBuilder(RIG);
    for (int i = 2; i < 1024; i++) {
      many.append("  - {<<: *first, name: c").append(i).append("}\n");
    }
    assertThat(read(many.toString()).cameras()).hasSize(1024);
    assertRefused(many + "  - {<<: *first, name: extra}\n", "1025 cameras");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNeverCrashes() {
    Random random = new Random(7);
    String typos = " \n\t:-,[]{}&*!|>'\"%#?.0e\0\\";
    for (int attempt = 0; attempt < 1500; attempt++) {
      StringBuilder text = new StringBuilder(RIG);
      int at = random.nextInt(RIG.length() - 4);
      text.delete(at, at + random.nextInt(4))
          .insert(at, typos.charAt(random.nextInt(typos.length())));
      Throwable failure = catchThrowable(() -> read(text.toString()));
      if (failure != null) {
        assertThat(failure).as("%s", text).isInstanceOf(InputException.class);
      }
    }
  }

  @Test
  void theManualsExampleIsARig() throws IOException {
    String manual = Files.readString(SharedData.PROJECT.resolve("docs/rig-file.md"));
    int start = manual.indexOf("```yaml\n") + "```yaml\n".length();
    assertThat(read(manual.substring(start, manual.indexOf("```", start))).cameras()).hasSize(2);
  }
}
