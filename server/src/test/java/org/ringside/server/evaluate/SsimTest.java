package org.ringside.server.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringside.server.media.PictureFiles;
import org.ringside.server.testing.FfmpegCommand;

class SsimTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"160, 90, boxblur=1", "150, 86, noise=alls=30", "64, 48, negate", "64, 48, null"})
  void agreesWithFfmpegsFilter(int width, int height, String damage) {
    FfmpegCommand.run(
        folder, "-f lavfi -i testsrc2=size=%dx%d -frames 1 a.y4m".formatted(width, height));
    FfmpegCommand.run(folder, "-i a.y4m -vf " + damage + " b.y4m");
    // The filter's plain C, because its assembly differs between versions at odd widths.
    byte[] printed =
        FfmpegCommand.run(
            folder, "-cpuflags 0 -i a.y4m -i b.y4m -lavfi ssim=stats_file=- -f null -");
    Matcher luma = Pattern.compile("Y:(\\S+)").matcher(new String(printed, StandardCharsets.UTF_8));
    assertThat(luma.find()).isTrue();
    double ssim =
        Ssim.ofLuma(
            PictureFiles.read(folder.resolve("a.y4m")), PictureFiles.read(folder.resolve("b.y4m")));
    assertThat(ssim).isCloseTo(Double.parseDouble(luma.group(1)), within(1e-5));
  }
}
