package org.ringside.server.labelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.model.geometry.Rect;
import org.ringside.server.common.Progress;
import org.ringside.server.labelling.MaskImport.Gaps;
import org.ringside.server.testing.FfmpegCommand;

class MaskImportTest {
  /** A frame with a hole, which moves 2 pixels a frame, and a block in the picture's corner. */
  private static final String FRAME =
      "between(X-2*N,10,29)*between(Y,8,31)*not(between(X-2*N,16,21)*between(Y,14,19))";

  private static final String BLOCK = "gte(X,60)*gte(Y,30)";
  private static final String BOTH = "(" + FRAME + "+" + BLOCK + ")";

  @TempDir static Path folder;

  @BeforeAll
  static void film() {
    draw("video.y4m", "gray", "lum='40+150*" + BOTH + "'", "-pix_fmt yuv420p");
  }

  private static Path draw(String name, String format, String formula, String options) {
    folder.resolve(name).getParent().toFile().mkdirs();
    String filter = "nullsrc=80x48:d=0.12,format=%s,geq=%s".formatted(format, formula);
    FfmpegCommand.run(folder, "-f lavfi -i %s %s %s".formatted(filter, options, name));
    return name.contains("%") ? folder.resolve(name).getParent() : folder.resolve(name);
  }

  /** For each frame and object: its box and its number of outlines. */
  private static List<String> read(Path masks, boolean inverted, Gaps gaps) {
    List<String> found = new ArrayList<>();
    try (Footage video = new Footage(folder.resolve("video.y4m"), null, Progress.SILENT);
        MaskImport labels = new MaskImport(masks, video, inverted, gaps, frame -> null)) {
      for (int frame = 0; frame < video.frameCount(); frame++) {
        found.add(
            labels.items(frame, video.picture(frame, video.size())).stream()
                .map(item -> item.shape().bounds() + "" + item.shape().outlines().size())
                .sorted()
                .toList()
                .toString());
      }
    }
    return found;
  }

  private static String truth(int frame) {
    return List.of(
            new Rect(10 + 2 * frame, 8, 30 + 2 * frame, 32) + "2", new Rect(60, 30, 80, 48) + "1")
        .toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "ones/%d.png | gray | lum='BOTH' | -start_number 9",
        "greys/m_%03d.pgm | gray | lum='FRAME+2*BLOCK' | -start_number 0",
        "deep/%d.png | gray16 | lum='FRAME*7+BLOCK*9' | -y",
        "bits/%d.pbm | gray | lum='255*BOTH' | -sws_dither none",
        "palette/%d.png | gbrp | r='128*FRAME':g='128*BLOCK':b=0 | -vf split[a][b];[a]palettegen[p];[b][p]paletteuse",
        "tinted/%d.bmp | gbrp | r='68+180*FRAME':g='1+200*BLOCK':b=84 | -y",
        "cutout/%d.png | gbrap | r='X':g='5*Y':b=0:a='255*BOTH' | -y",
        "jpeg/%d.jpg | gray | lum='255*BOTH' | -q:v 6",
        "soft/%d.png | gray | lum='120*FRAME+250*BLOCK' | -vf scale=240:144:flags=bilinear",
        "small/%d.png | gray | lum='255*BOTH' | -vf scale=40:24:flags=neighbor",
        "matte.mp4 | gray | lum='255*BOTH' | -pix_fmt yuv420p",
      })
  void masksInAnyFormGiveTheSameObjects(
      String name, String format, String formula, String options) {
    String filled = formula.replace("BOTH", BOTH).replace("FRAME", FRAME).replace("BLOCK", BLOCK);
    assertThat(read(draw(name, format, filled, options), false, null))
        .containsExactly(truth(0), truth(1), truth(2));
  }

  @Test
  void eachObjectMayHaveAFolderAndWhiteMayBeTheBackground() {
    draw("objects/a/%d.png", "gray", "lum='255-255*" + FRAME + "'", "");
    draw("objects/b/%d.png", "gray", "lum='255-255*" + BLOCK + "'", "");
    assertThat(read(folder.resolve("objects"), true, null))
        .containsExactly(truth(0), truth(1), truth(2));
  }

  @Test
  void aMissingMaskIsRefusedUnlessItsFrameIsToBeEmptyOrFollowed() throws IOException {
    Path masks = draw("gap/%d.png", "gray", "lum='255*" + BOTH + "'", "");
    Files.delete(masks.resolve("2.png"));
    assertThatThrownBy(() -> read(masks, false, null))
        .hasMessageContaining("2 masks")
        .hasMessageContaining("frame 1");
    assertThat(read(masks, false, Gaps.EMPTY)).containsExactly(truth(0), "[]", truth(2));
    assertThat(read(masks, false, Gaps.FOLLOW)).containsExactly(truth(0), truth(1), truth(2));
  }

  @Test
  void masksOfAnotherShapeAreRefusedByName() {
    Path masks = draw("square/%d.png", "gray", "lum=0", "-s 48x48");
    assertThatThrownBy(() -> read(masks, false, null)).hasMessageContaining("1.png is 48x48");
  }
}
