package org.ringside.server.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringside.model.geometry.Rect;
import org.ringside.model.layout.ViewRig;
import org.ringside.model.picture.Picture;
import org.ringside.server.display.FilterTrial.Path;
import org.ringside.server.synthesis.SourceView;

class PrefilterTest {
  private static final int MIDDLE_VIEW = 3;
  private static final FilterTrial TRIAL = trial();

  private static FilterTrial trial() {
    ViewRig rig = BarScene.rig();
    List<SourceView> seen =
        rig.views().stream().map(view -> BarScene.seenBy(view.camera())).toList();
    return new FilterTrial(
        BarScene.PROFILE,
        rig,
        seen.stream().map(SourceView::picture).toList(),
        seen.stream().map(SourceView::depth).toList(),
        camera -> BarScene.seenBy(camera).picture());
  }

  @ParameterizedTest
  @EnumSource
  void detailInTheFocalPlaneStaysWithinOneDecibelOfUnfiltered(Path path) {
    List<Picture> filtered = TRIAL.views(path, true);
    List<Picture> unfiltered = TRIAL.views(Path.REFERENCE, false);
    for (int view = 0; view < filtered.size(); view++) {
      double kept = variance(detailOf(filtered.get(view)));
      double keptDb = 10 * Math.log10(kept / variance(detailOf(unfiltered.get(view))));
      assertThat(keptDb).isBetween(-1.0, 1.0);
      assertThat(10 * Math.log10(kept / variance(detailOf(TRIAL.sharpTruth(view)))))
          .isBetween(-1.0, 1.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"REFERENCE, 24", "LIVE, 24", "REFERENCE, 40", "LIVE, 40"})
  void aThinBarOutOfFocusBecomesOneBlurWhereItWasSeveralGhosts(Path path, int row) {
    assertThat(row).isIn(BarScene.FAR_BAR_ROW, BarScene.NEAR_BAR_ROW);
    assertThat(peaks(withCrosstalk(TRIAL.views(path, false), row))).isEqualTo(3);
    assertThat(peaks(withCrosstalk(TRIAL.views(path, true), row))).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void theEnergyBeyondTheDisplaysBandFallsByFifteenDecibels(Path path) {
    double dropDb = TRIAL.dropBeyondBandDb(path);
    System.out.printf("%s: %.1f dB less beyond the band%n", path, dropDb);
    assertThat(dropDb).isGreaterThanOrEqualTo(15);
  }

  @Test
  void theLiveFilterIsWithinOneDecibelOfTheReferenceAgainstTracedViews() {
    List<Picture> ideal = TRIAL.idealViews();
    double referenceDb = FilterTrial.lumaPsnr(ideal, TRIAL.views(Path.REFERENCE, true));
    double liveDb = FilterTrial.lumaPsnr(ideal, TRIAL.views(Path.LIVE, true));
    System.out.printf("Against the ideal: reference %.2f dB, live %.2f dB%n", referenceDb, liveDb);
    assertThat(referenceDb).isGreaterThan(36);
    assertThat(liveDb).isGreaterThan(referenceDb - 1);
  }

  private static double[] detailOf(Picture picture) {
    Rect area = BarScene.DETAIL;
    return IntStream.range(area.top(), area.bottom())
        .flatMap(
            y -> IntStream.range(area.left(), area.right()).map(x -> y * BarScene.SIZE.width() + x))
        .mapToDouble(at -> picture.luma()[at] & 255)
        .toArray();
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).average().orElseThrow();
  }

  /** A row as an eye sees it, with a quarter of its light from either neighbouring view. */
  private static double[] withCrosstalk(List<Picture> views, int row) {
    double[] seen = new double[BarScene.SIZE.width()];
    for (int side = -1; side <= 1; side++) {
      for (int x = 0; x < seen.length; x++) {
        int luma = views.get(MIDDLE_VIEW + side).luma()[row * seen.length + x] & 255;
        seen[x] += (side == 0 ? 0.5 : 0.25) * (luma - BarScene.GROUND);
      }
    }
    return seen;
  }

  /** Rises and falls that are a sixth of the highest value or more. */
  private static int peaks(double[] row) {
    double notable = Arrays.stream(row).max().orElseThrow() / 6;
    int peaks = 0;
    boolean rising = true;
    double extreme = 0;
    for (double value : row) {
      extreme = rising ? Math.max(extreme, value) : Math.min(extreme, value);
      if (Math.abs(value - extreme) > notable) {
        peaks += rising ? 1 : 0;
        rising = !rising;
        extreme = value;
      }
    }
    return peaks;
  }
}
