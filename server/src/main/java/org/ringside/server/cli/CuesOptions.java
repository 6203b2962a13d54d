package org.ringside.server.cli;

import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.server.labelling.CueWriter;
import picocli.CommandLine.Option;

/** How {@code cues} codes a video. */
final class CuesOptions {
  private static final int MOST_TOLERANCE_PX = 32;
  private static final int MOST_CRF = 51;
  private static final int MOST_PROTECTION = 20;

  @Option(
      names = "--tolerance",
      paramLabel = "PX",
      description = "How far a decoded outline may stray; 0, the default, is lossless.")
  double tolerancePx;

  @Option(
      names = "--crf",
      paramLabel = "N",
      description = "The picture's quality, from 1 (best) to 51. Default: 21.")
  double crf = 21;

  @Option(
      names = "--protect",
      paramLabel = "N",
      description = "Lowers the quantiser of macroblocks along outlines by N. Default: 1.")
  int protection = 1;

  @Option(
      names = "--fps",
      paramLabel = "N",
      description = "The rate of a folder of pictures. Default: 30.")
  @Nullable Double fps;

  CueWriter.Settings settings() {
    require("--tolerance", tolerancePx, 0, MOST_TOLERANCE_PX);
    require("--crf", crf, 1, MOST_CRF);
    require("--protect", protection, 0, MOST_PROTECTION);
    require("--fps", fps == null ? 1 : fps, 1, 1000);
    return new CueWriter.Settings(tolerancePx, crf, protection, "");
  }

  static void require(String option, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "%s must be from %d to %d, not %s."
              .formatted(option, least, most, String.valueOf(value).replaceFirst("\\.0$", "")));
    }
  }
}
