package org.ringside.server.calibration;

/** The sheets that a board is printed on, lying on their long side. */
public enum Paper {
  A4(297, 210),
  A3(420, 297),
  A2(594, 420),
  A1(841, 594),
  A0(1189, 841),
  LETTER(279.4, 215.9),
  TABLOID(431.8, 279.4);

  /** In squares, on each side: the finder needs white round the board, and printers an edge. */
  private static final double MARGIN = 0.4;

  final double widthMm;
  final double heightMm;

  Paper(double widthMm, double heightMm) {
    this.widthMm = widthMm;
    this.heightMm = heightMm;
  }

  /**
   * The largest whole size that fits. The squares round the edge are printed at half their size.
   */
  public double squareMm(int columns, int rows) {
    return Math.floor(
        Math.min(widthMm / (columns - 1 + 2 * MARGIN), heightMm / (rows - 1 + 2 * MARGIN)));
  }
}
