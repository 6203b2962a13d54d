package org.ringside.server.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringside.model.geometry.Size;
import org.ringside.server.capacity.Survey.Sample;

/** The arithmetic, on machines whose costs are made up. */
class CapacityTest {
  private static final Size SMALL = new Size(640, 360);
  private static final Size HD = new Size(1280, 720);
  private static final Size FULL_HD = new Size(1920, 1080);

  @Test
  void aStopwatchCountsWholeGroupsFromAnyInstant() {
    Stopwatch watch = new Stopwatch();
    watch.describe(30, 30);
    long nanos = 0;
    for (int frame = 0; frame < 95; frame++) {
      boolean anchor = frame % 30 == 0;
      nanos += frame < 17 ? 900_000_000 : anchor ? 110_000_000 : 10_000_000;
      watch.tick(nanos, anchor);
      if (frame == 17) {
        watch.restart();
      }
    }
    // A group takes 29 × 10 ms + 110 ms.
    assertThat(watch.instantsPerSecond()).isCloseTo(30 / 0.4, within(1e-6));
    assertThat(watch.anchorPictures()).isCloseTo(10, within(1e-6));
  }

  /** A camera of 640×360 at 30 frames/s takes 0.2 of a core, or 0.24, and 40 MB. */
  private static Survey surveyOf(int cores, double memoryBytes) {
    int cameras = Math.max(4, cores);
    List<Sample> samples = new ArrayList<>();
    for (int times : List.of(1, 4)) {
      double bytes = 300e6 + 40e6 * times * cameras;
      double rate = 30.0 * cores / (cameras * times);
      samples.add(
          new Sample(
              times == 1 ? SMALL : HD,
              new Speed(cameras, 30, rate / 0.2, 10, bytes, 0),
              new Speed(cameras, 30, rate / 0.24, 10, bytes, 0)));
    }
    return new Survey(new Machine(cores, 256, (long) memoryBytes), samples.get(0), samples.get(1));
  }

  @Test
  void aSurveyLeavesAQuarterSpareAndKeepsTheAnchorsCostAtAnyRate() {
    Survey survey = surveyOf(2, 16e9);
    // Of 1.5 cores.
    assertThat(survey.cameras(SMALL, 30, true)).isEqualTo(7);
    assertThat(survey.cameras(SMALL, 30, false)).isEqualTo(6);
    assertThat(survey.cameras(new Size(960, 540), 30, true)).isEqualTo(3);
    // (60 + 10) / (30 + 10) × 0.2 = 0.35 of a core.
    assertThat(survey.cameras(SMALL, 60, true)).isEqualTo(4);
    assertThat(survey.cameraBytes(FULL_HD)).isCloseTo(360e6, within(1.0));
    assertThat(survey.serverBytes()).isCloseTo(300e6, within(1.0));
  }

  @Test
  void aDisturbedMeasurementNeverMakesSmallerPicturesCostMore() {
    Survey calm = surveyOf(8, 16e9);
    Speed crawling = new Speed(8, 30, 2, 10, 620e6, 0.9);
    Survey disturbed =
        new Survey(calm.machine(), new Sample(SMALL, crawling, crawling), calm.large());
    assertThat(disturbed.cameras(SMALL, 25, true))
        .isEqualTo(calm.cameras(HD, 25, true))
        .isPositive();
  }

  @Test
  void manyCoresAreHeldBackByOneViewsWorkByMemoryAndByAStreamsLimit() {
    assertThat(surveyOf(64, 64e9).cameras(SMALL, 30, true)).isEqualTo(64);
    // Three quarters of 2 GB, less 300 MB, is room for 30.
    assertThat(surveyOf(64, 2.01e9).cameras(SMALL, 30, true)).isEqualTo(30);
    // Each view would need 1.8 cores to itself.
    assertThat(surveyOf(64, 64e9).cameras(FULL_HD, 30, true)).isZero();
  }

  @Test
  void aVerdictsAdviceBringsTheLoadUnderThreeQuarters() {
    Speed halfSpeed = new Speed(12, 60, 30, 10, 1e9, 0);
    Verdict verdict =
        new Verdict(new Machine(2, 256, 8_000_000_000L), 12, HD, true, halfSpeed, null);
    assertThat(verdict.load()).isCloseTo(2, within(1e-9));
    assertThat(verdict.isCarried()).isFalse();
    assertThat(verdict.mostCameras()).isEqualTo(4);
    // 2 × (15 + 10) / (60 + 10) = 0.71, and at 20 frames/s 0.86.
    assertThat(verdict.lowerFps()).isEqualTo(15);
    assertThat(verdict.coresNeeded()).isEqualTo(6);
  }

  @Test
  void theSearchForASizeLearnsWhatDecodingCosts() throws InterruptedException {
    SizeSearch.Scale scale = size -> 0.5 + 1.5 * size.area() / FULL_HD.area();
    assertThat(SizeSearch.below(FULL_HD, 2, scale).size()).isEqualTo(SMALL);
    assertThat(SizeSearch.below(FULL_HD, 2, size -> 0.8 + 1.2 * size.area() / FULL_HD.area()))
        .isNull();
    assertThat(SizeSearch.below(new Size(1080, 1920), 1, size -> size.area() / 2073600.0).size())
        .isEqualTo(new Size(900, 1600));
  }
}
