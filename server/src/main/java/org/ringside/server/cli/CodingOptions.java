package org.ringside.server.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringside.model.InputException;
import org.ringside.model.layout.Hypercube.PathRule;
import org.ringside.server.coding.CodingSettings;
import org.ringside.server.coding.CodingSettings.Effort;
import org.ringside.server.coding.CodingSettings.Prediction;
import picocli.CommandLine.Option;

/** The options that {@code encode}, {@code serve} and {@code demo} share. */
final class CodingOptions {
  private static final Pattern BIT_RATE =
      Pattern.compile("(\\d{1,12}(?:\\.\\d{1,6})?) ?([kKM]?)(?:b|bps|bit/s|b/s)?");
  private static final int MAX_GROUP_LENGTH = 600;
  private static final int MAX_PLATE_INTERVAL = 1000;

  @Option(
      names = "--qp",
      paramLabel = "N",
      description = "A fixed quantiser, from 10 (finest) to 51. Default: 25.")
  @Nullable Integer qp;

  @Option(
      names = "--quality",
      paramLabel = "N",
      description = "The quantiser to aim for under --max-bitrate. Default: 25.")
  @Nullable Integer quality;

  @Option(
      names = "--max-bitrate",
      paramLabel = "RATE",
      description =
          "A ceiling in bits per second for each view, with its depth: 600k, 2.5M. At least 100k.")
  @Nullable String maxBitrate;

  @Option(
      names = "--prediction",
      paramLabel = "KIND",
      description =
          "geometric (the default), or for comparison disparity or none, which use no plates.")
  Prediction prediction = Prediction.GEOMETRIC;

  @Option(
      names = "--group-length",
      paramLabel = "FRAMES",
      description = "Default: one second's worth.")
  @Nullable Integer groupLength;

  @Option(
      names = "--plate-interval",
      paramLabel = "GROUPS",
      description = "How often a plate group comes. Default: 8.")
  int plateInterval = CodingSettings.DEFAULT_PLATE_INTERVAL;

  @Option(names = "--no-plates", description = "Predict between views only.")
  boolean noPlates;

  @Option(
      names = "--effort",
      paramLabel = "PRESET",
      description =
          "draft, fastest, or x264's superfast, veryfast, faster, fast, medium or slow. Default: veryfast, or"
              + " fastest for a live stream that is large for this machine.")
  @Nullable Effort effort;

  @Option(
      names = "--path",
      paramLabel = "RULE",
      description =
          "The hypercube path that gives a view's references: smallest-sum (the default) or"
              + " largest-sum.")
  String path = "smallest-sum";

  /** Refuses wrong options at once, before a stream's rate is known. */
  void check() {
    var unused = settings(1, Effort.VERYFAST, false);
  }

  CodingSettings settings(double fps, Effort usualEffort, boolean everyPicture) {
    if (qp != null && (quality != null || maxBitrate != null)) {
      throw new InputException(
          "--qp fixes the quantiser. With --max-bitrate, give --quality instead.");
    }
    if (everyPicture && prediction != Prediction.GEOMETRIC) {
      throw new InputException("--every-picture needs --prediction geometric.");
    }
    CodingSettings defaults = CodingSettings.defaults(fps);
    int quantiser = qp != null ? qp : quality != null ? quality : defaults.qp();
    return new CodingSettings(
        within(
            qp != null ? "--qp" : "--quality",
            quantiser,
            CodingSettings.MIN_QP,
            CodingSettings.MAX_QP),
        maxBitrate == null ? 0 : bitsPerSecond(maxBitrate),
        prediction,
        groupLength == null
            ? defaults.groupLength()
            : within("--group-length", groupLength, 1, MAX_GROUP_LENGTH),
        noPlates ? 0 : within("--plate-interval", plateInterval, 0, MAX_PLATE_INTERVAL),
        effort == null ? usualEffort : effort,
        pathRule(),
        everyPicture);
  }

  private PathRule pathRule() {
    return switch (path.toLowerCase(Locale.ROOT)) {
      case "smallest-sum" -> PathRule.SMALLEST_SUM;
      case "largest-sum" -> PathRule.LARGEST_SUM;
      default ->
          throw new InputException("--path is smallest-sum or largest-sum, not \"" + path + "\".");
    };
  }

  private static long bitsPerSecond(String text) {
    Matcher parts = BIT_RATE.matcher(text.strip());
    if (!parts.matches()) {
      throw new InputException(
          "--max-bitrate \"" + text + "\" is not a bit rate. Write it as 600k, 2.5M or 800000.");
    }
    double unit = parts.group(2).isEmpty() ? 1 : parts.group(2).equals("M") ? 1e6 : 1e3;
    long rate = Math.round(Double.parseDouble(parts.group(1)) * unit);
    if (rate < CodingSettings.LOWEST_CEILING_BITS_PER_SECOND) {
      throw new InputException(
          "--max-bitrate "
              + text
              + " is "
              + rate
              + " bits per second. The lowest ceiling is 100k.");
    }
    return rate;
  }

  private static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          "%s must be from %d to %d, not %d.".formatted(option, least, most, value));
    }
    return value;
  }
}
