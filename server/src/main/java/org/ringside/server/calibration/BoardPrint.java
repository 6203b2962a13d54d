package org.ringside.server.calibration;

import boofcv.alg.drawing.FiducialImageEngine;
import boofcv.alg.fiducial.calib.ecocheck.ECoCheckGenerator;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ringside.model.InputException;

/** The board as a one-page PDF, drawn at its true size. */
public final class BoardPrint {
  private static final double POINTS_PER_MM = 72 / 25.4;

  private BoardPrint() {}

  /** Black, in squares from the board's top left. */
  record Patch(double left, double top, double right, double bottom) {}

  static List<Patch> patches(Board board) {
    List<Patch> patches = new ArrayList<>();
    ECoCheckGenerator generator = new ECoCheckGenerator(board.code());
    generator.setRender(
        new FiducialImageEngine() {
          @Override
          public void rectangle(double left, double top, double right, double bottom) {
            patches.add(new Patch(left, top, right, bottom));
          }
        });
    generator.render(0);
    return patches;
  }

  public static byte[] pdf(Board board, Paper paper) {
    double squareMm = 1000 * board.squareMetres();
    double leftMm = (paper.widthMm - (board.columns() - 1) * squareMm) / 2;
    double belowMm = (paper.heightMm - (board.rows() - 1) * squareMm) / 2;
    if (Math.min(leftMm, belowMm) < squareMm / 4) {
      throw new InputException(
          "%dx%d squares of %s mm do not fit on %s paper, which takes %s mm. Choose larger paper, or leave the size of the squares out."
              .formatted(
                  board.columns(),
                  board.rows(),
                  number(squareMm),
                  paper,
                  number(paper.squareMm(board.columns(), board.rows()))));
    }
    StringBuilder page =
        new StringBuilder(numbers(POINTS_PER_MM, 0, 0, POINTS_PER_MM, 0, 0) + " cm\n");
    for (Patch patch : patches(board)) {
      page.append(
              numbers(
                  leftMm + patch.left() * squareMm,
                  paper.heightMm - belowMm - patch.bottom() * squareMm,
                  (patch.right() - patch.left()) * squareMm,
                  (patch.bottom() - patch.top()) * squareMm))
          .append(" re\n");
    }
    page.append(
        "f\n0.5 g BT /F %s Tf %s Td (Ringside board: %dx%d squares of %s mm. Print at actual size, mount it flat, and measure a square.) Tj ET\n"
            .formatted(
                number(paper.widthMm / 110),
                numbers(leftMm, belowMm / 2),
                board.columns(),
                board.rows(),
                number(squareMm)));
    return document(
        "<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [%s] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>"
            .formatted(
                numbers(0, 0, paper.widthMm * POINTS_PER_MM, paper.heightMm * POINTS_PER_MM)),
        "<< /Length " + page.length() + " >>\nstream\n" + page + "\nendstream",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>");
  }

  private static byte[] document(String... objects) {
    StringBuilder file = new StringBuilder("%PDF-1.6\n");
    StringBuilder index =
        new StringBuilder("xref\n0 " + (objects.length + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.length; i++) {
      index.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
      file.append(i + 1).append(" 0 obj\n").append(objects[i]).append("\nendobj\n");
    }
    String trailer =
        "trailer\n<< /Size "
            + (objects.length + 1)
            + " /Root 1 0 R >>\nstartxref\n"
            + file.length()
            + "\n%%EOF\n";
    return file.append(index).append(trailer).toString().getBytes(StandardCharsets.US_ASCII);
  }

  private static String numbers(double... values) {
    return Arrays.stream(values).mapToObj(BoardPrint::number).collect(Collectors.joining(" "));
  }

  public static String number(double value) {
    return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
  }
}
