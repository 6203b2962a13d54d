package org.ringside.server.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.ringside.model.picture.Psnr;

/**
 * The circular projection beside the general one, and beside the paper's formula for that. It first
 * checks that all forms give the same points. Argument, optional: the ms to warm each one up.
 */
public final class WarpBenchmark {
  private static final double SAME_PX = 1e-6;

  /** A position may round to the next sixteenth of a pixel. */
  private static final double SAME_PICTURE_DB = 70;

  private WarpBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    checkThatAllAgree(new Warps());
    Map<String, Double> nanos;
    try (Jmh jmh =
        new Jmh(
            List.of(Warps.class), arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2000)) {
      nanos = jmh.time(Pattern.quote(Warps.class.getName()), List.of());
    }
    ToDoubleFunction<String> millionsASecond =
        name ->
            1e3
                * Warps.SIZE.area()
                / (name.startsWith("leadIn") ? 1 : Warps.ROW_STEP)
                / nanos.get(Warps.class.getName() + "." + name);
    Table table = new Table("The circular projection");
    String[][] rows = {
      {"Point by point, as the lead-in calls both", "pointsCircular", "general", "pointsGeneral"},
      {"Row by row, both with tables for the columns", "rowsCircular", "general", "rowsGeneral"},
      {"A whole lead-in warp", "leadInCircular", "general", "leadInGeneral"},
      {
        "Point by point; the paper has 44 times",
        "pointsCircular",
        "4x4 matrices, inverted for each point",
        "pointsTextbook"
      }
    };
    for (String[] row : rows) {
      table.figure(
          row[0],
          millionsASecond.applyAsDouble(row[1]),
          "million points a second",
          row[2],
          millionsASecond.applyAsDouble(row[3]),
          "");
    }
  }

  private static void checkThatAllAgree(Warps warps) {
    double[] expected = flattened(warps.pointsTextbook());
    for (Supplier<double[][][]> form :
        List.<Supplier<double[][][]>>of(
            warps::pointsCircular, warps::pointsGeneral, warps::rowsCircular, warps::rowsGeneral)) {
      assertThat(flattened(form.get())).containsExactly(expected, within(SAME_PX));
    }
    assertThat(Psnr.ofLuma(warps.leadInCircular().copy(), warps.leadInGeneral(), 0))
        .isGreaterThan(SAME_PICTURE_DB);
  }

  /** Leaves no point behind, so that the next form must write each one. */
  private static double[] flattened(double[][][] points) {
    double[] all =
        Arrays.stream(points).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream).toArray();
    Arrays.stream(points).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, Double.NaN));
    return all;
  }
}
