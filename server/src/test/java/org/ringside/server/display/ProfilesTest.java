package org.ringside.server.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.proto.Display;

class ProfilesTest {
  @TempDir Path folder;

  private Profile read(String text) throws IOException {
    return Profiles.find(
        Files.writeString(folder.resolve("my wall.yaml"), text.replace("; ", "\n")).toString());
  }

  /** The grids and sizes are those of Looking Glass's own WebXR library. */
  @ParameterizedTest
  @CsvSource({
    "looking-glass-portrait, 3360x3360, a.png, a_qs8x6a0.75.png",
    "looking-glass-go, 4092x4092, take.2_qs5x9a1.78.MP4, take.2_qs11x6a0.5625.MP4",
    "Eight-View, 2560x768, a_qs4x2.png, a_qs4x2a1.6667.png"
  })
  void builtInQuiltsHaveTheirMakersSizesAndNames(
      String name, String size, String asked, String named) {
    Profile profile = Profiles.find(name);
    assertThat(profile.quilt().size()).hasToString(size);
    assertThat(profile.quilt().named(Path.of("out", asked), profile.aspect()))
        .isEqualTo(Path.of("out", named));
  }

  @Test
  void aNameMayHaveItsAccentsApart() throws IOException {
    assertThat(read("name: Bu\u0308hne; views: 9; size: [320, 160]; cone: 20").name())
        .isEqualTo("Bühne");
  }

  @Test
  void aFileNeedsOnlyViewsSizeAndCone() throws IOException {
    assertThat(read("views: 9; size: [320, 160]; cone: 20"))
        .isEqualTo(new Profile("my-wall", 9, new Size(320, 160), 2, 20, null, 3, false, null, 15));
    assertThat(
            read(
                "name: tv; quilt: [5, 4]; size: [64, 32]; aspect: 1.5; cone: 30; focus: 2.5; fps: 5; lenticular: {pitch: -4, slope: 0.2}"))
        .isEqualTo(
            new Profile(
                "tv",
                20,
                new Size(64, 32),
                1.5,
                30,
                2.5,
                5,
                true,
                new Display.Lenticular(-4, 0.2, 0),
                5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          views: 8; size: [640, 384]                          | "cone" is missing
          veiws: 8; size: [640, 384]; cone: 14                | Did you mean "views"?
          views: 1; size: [640, 384]; cone: 14                | line 1: views must be a whole number from 2
          views: 8; size: [641, 384]; cone: 14                | even numbers
          views: 8; size: [640, 384]; cone: 0                 | line 3: cone must be from 0.1 to 90
          views: 48; size: [420, 560]; cone: 40               | Add `quilt
          quilt: [8, 6]; views: 45; size: [420, 560]; cone: 9 | differs from the quilt's 48
          quilt: [8, 6]; size: [3360, 3360]; cone: 40         | `size` is one view's
          quilt: [64, 2]; size: [16384, 16384]; cone: 40      | `size` is one view's
          name: plain; views: 2; size: [64, 64]; cone: 4      | no other rendition's name
          version: 2; shape: round                            | Use a newer one
          views: 2; size: [64, 64]; cone: 4; focus: -1        | focus must be above 0
          """)
  void aWrongFileIsRefusedWithItsCause(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("my wall.yaml")
        .hasMessageContaining(cause);
  }
}
