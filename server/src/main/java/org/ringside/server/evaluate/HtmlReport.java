package org.ringside.server.evaluate;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** An evaluation as one page that needs no other file and runs no script. */
public final class HtmlReport {
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <title>%1$s: Ringside evaluation</title>
      <style>%2$s</style>
      <p class="brand">Ringside evaluation</p>
      <h1>%1$s</h1>
      <p class="note">%3$s</p>
      <div class="columns">%4$s</div>
      %5$s
      %6$s
      </html>
      """;
  private static final String SECTION =
      """
      <h2>%s</h2>
      <p class="note">%s</p>
      <div class="columns"><div class="card">%s</div><div class="card">%s</div></div>
      %s\
      """;

  /** Coarse enough for a difference to show. */
  private static final int SAMPLED_POINT = 2;

  private HtmlReport() {}

  public static String of(Evaluation evaluation) {
    return Html.of(
            PAGE,
            evaluation.rigName(),
            Html.resource("report.css"),
            TextReport.summary(evaluation.coding()),
            Html.each(Verdict.of(evaluation), HtmlReport::verdict),
            evaluation.cameras().isEmpty() ? "" : leftOut(evaluation),
            coding(evaluation.coding()))
        .toString();
  }

  private static Html verdict(Verdict verdict) {
    return Html.of(
        "<div class=\"card\"><h2>%s</h2><div class=\"headline\">%s</div>%s</div>",
        verdict.topic(),
        verdict.headline(),
        Html.each(verdict.sentences(), sentence -> Html.of("<p>%s</p>", sentence)));
  }

  private static Html leftOut(Evaluation evaluation) {
    List<CameraScore> ranked =
        evaluation.judged().stream()
            .sorted(Comparator.comparingDouble(CameraScore::psnrDb))
            .toList();
    int best = ranked.size() - 1;
    return Html.of(
        SECTION,
        "Leaving one camera out",
        ("Each camera's frame %d is drawn from the others, with no use of its own colour or depth,"
                + " and compared with what it recorded. Grey cameras have neighbours on one side only."
                + " Click a picture to enlarge it.")
            .formatted(evaluation.frame()),
        Plots.cameras(evaluation.cameras()),
        Table.ofCameras(evaluation.cameras()).html(),
        Html.each(
            Stream.of(best, best / 2, 0).distinct().toList(),
            rank ->
                comparison(
                    ranked.get(rank),
                    best == 0
                        ? ""
                        : rank == best ? "Best: " : rank == 0 ? "Worst: " : "Typical: ")));
  }

  private static Html comparison(CameraScore camera, String rank) {
    return pictures(
        rank + camera.name(),
        figure(camera.real(), "Recorded"),
        figure(camera.drawn(), "Drawn from the others, " + Figures.decibels(camera.psnrDb())),
        figure(camera.real().errorAgainst(camera.drawn()), "Difference × " + Thumbnail.ERROR_GAIN));
  }

  private static Html coding(RateCurves curves) {
    CodingPoint point = curves.points().get(SAMPLED_POINT);
    return Html.of(
        SECTION,
        "Bytes against simulcast",
        "The same rectified views are coded by Ringside, and one by one by x264 with the same"
            + " preset and group length. Quality is that of the decoded pictures. Higher and"
            + " further left is better.",
        Plots.rates(curves),
        Table.ofCoding(curves).html(),
        pictures(
            "One view's last frame at QP " + point.qp(),
            figure(point.original(), "Before coding"),
            decoded("Ringside", point.ringside(), curves),
            decoded("Simulcast", point.simulcast(), curves)));
  }

  private static Html decoded(String coder, CodingPoint.Result result, RateCurves curves) {
    return figure(
        result.sample(),
        "%s, %s kb/s for all views' colour"
            .formatted(coder, Figures.whole(curves.kilobitsPerSecond(result.bytes()))));
  }

  private static Html pictures(String title, Html... figures) {
    return Html.of(
        "<h3>%s</h3><div class=\"pictures\">%s</div>",
        title, Html.each(List.of(figures), figure -> figure));
  }

  private static Html figure(Thumbnail picture, String caption) {
    return Html.of(
        "<figure tabindex=\"0\">%s<figcaption>%s</figcaption></figure>", picture.svg(), caption);
  }
}
