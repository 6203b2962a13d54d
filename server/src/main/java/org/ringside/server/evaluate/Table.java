package org.ringside.server.evaluate;

import java.util.List;
import java.util.stream.Stream;

/** Rows of text under a heading row, for the terminal and the report alike. */
record Table(List<String> headings, List<List<String>> rows) {
  static Table ofCameras(List<CameraScore> cameras) {
    return new Table(
        List.of("Camera", "PSNR", "SSIM", "Gap", "Drawn from"),
        cameras.stream()
            .map(
                camera ->
                    List.of(
                        camera.name(),
                        Figures.decibels(camera.psnrDb()),
                        Figures.decimal(camera.ssim(), 3),
                        Figures.decimal(camera.gapDegrees(), 1) + "°",
                        camera.between() ? "both sides" : "one side"))
            .toList());
  }

  static Table ofCoding(RateCurves curves) {
    return new Table(
        List.of("QP", "Colour kb/s", "Depth kb/s", "PSNR", "Simulcast kb/s", "Its PSNR"),
        curves.points().stream()
            .map(
                point ->
                    List.of(
                        String.valueOf(point.qp()),
                        Figures.whole(curves.kilobitsPerSecond(point.ringside().bytes())),
                        Figures.whole(curves.kilobitsPerSecond(point.depthBytes())),
                        Figures.decibels(point.ringside().lumaDb()),
                        Figures.whole(curves.kilobitsPerSecond(point.simulcast().bytes())),
                        Figures.decibels(point.simulcast().lumaDb())))
            .toList());
  }

  /** The first column to the left, the others to the right. */
  String text() {
    List<List<String>> all = Stream.concat(Stream.of(headings), rows.stream()).toList();
    StringBuilder text = new StringBuilder();
    for (List<String> row : all) {
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(width(all, column) - cell.length());
        text.append("  ").append(column == 0 ? cell + padding : padding + cell);
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static int width(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }

  Html html() {
    return Html.of(
        "<table>%s%s</table>",
        row("<th>%s</th>", headings), Html.each(rows, cells -> row("<td>%s</td>", cells)));
  }

  private static Html row(String cellTemplate, List<String> cells) {
    return Html.of("<tr>%s</tr>", Html.each(cells, cell -> Html.of(cellTemplate, cell)));
  }
}
