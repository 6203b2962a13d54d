package org.ringside.server.evaluate;

import java.util.Locale;
import java.util.stream.Collectors;

/** An evaluation for the terminal. */
public final class TextReport {
  private TextReport() {}

  public static String of(Evaluation evaluation) {
    String cameras =
        evaluation.cameras().isEmpty() ? "" : "\n" + Table.ofCameras(evaluation.cameras()).text();
    return "%s: %s\n\n%s%s\n%s\n%s"
        .formatted(
            evaluation.rigName(),
            summary(evaluation.coding()),
            words(Verdict.onPictures(evaluation)),
            cameras,
            words(Verdict.onCoding(evaluation.coding())),
            Table.ofCoding(evaluation.coding()).text());
  }

  static String summary(RateCurves curves) {
    return "%s of %s, %s layout; %s coded."
        .formatted(
            count(curves.rig().views().size(), "view"),
            curves.rig().size(),
            curves.rig().layout().name().toLowerCase(Locale.ROOT),
            count(curves.frames(), "frame"));
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String words(Verdict verdict) {
    return verdict.topic()
        + ": "
        + verdict.headline()
        + "\n"
        + verdict.sentences().stream()
            .map(sentence -> "  " + sentence + "\n")
            .collect(Collectors.joining());
  }
}
