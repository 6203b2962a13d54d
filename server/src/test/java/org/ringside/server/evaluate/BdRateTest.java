package org.ringside.server.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BdRateTest {
  private static final List<RatePoint> ANCHOR =
      curve(9487.76, 40.037, 4593.60, 38.615, 2258.4, 36.845, 1175.2, 34.851);

  // The expected values of the next two tests are integrals of SciPy's PchipInterpolator.

  @Test
  void agreesWithSciPyOnTypicalCurves() {
    List<RatePoint> test = curve(8787.8, 40.121, 3469, 38.651, 1951.5, 36.97, 856.2, 34.187);
    assertThat(BdRate.percent(ANCHOR, test)).isCloseTo(-18.901517416262404, within(1e-9));
  }

  @Test
  void agreesWithSciPyOnACurveThatDoublesBackAndOneOfTwoPoints() {
    List<RatePoint> crooked = curve(100, 30, 110, 33, 400, 33.5, 390, 38, 900, 39);
    assertThat(BdRate.percent(crooked, curve(90, 29, 500, 40)))
        .isCloseTo(-15.946194101503563, within(1e-9));
  }

  @Test
  void threeQuartersOfTheRateAtEveryQualityIsMinusTwentyFivePercent() {
    List<RatePoint> cheaper =
        ANCHOR.stream().map(point -> new RatePoint(0.75 * point.rate(), point.decibels())).toList();
    assertThat(BdRate.percent(ANCHOR, cheaper)).isCloseTo(-25, within(1e-9));
  }

  @Test
  void curvesWithNoQualityInCommonHaveNoFigure() {
    double lossless = Double.POSITIVE_INFINITY;
    assertThat(BdRate.percent(ANCHOR, curve(100, 20, 200, 25))).isNaN();
    assertThat(BdRate.percent(ANCHOR, curve(100, lossless, 200, lossless))).isNaN();
    assertThat(BdRate.percent(ANCHOR, curve(100, 37, 200, 37))).isNaN();
  }

  private static List<RatePoint> curve(double... ratesAndDecibels) {
    return IntStream.range(0, ratesAndDecibels.length / 2)
        .mapToObj(i -> new RatePoint(ratesAndDecibels[2 * i], ratesAndDecibels[2 * i + 1]))
        .toList();
  }
}
