package org.ringside.server.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringside.model.rig.Connection.Clock;
import org.ringside.server.sync.SimulatedShow.Camera;
import org.ringside.server.sync.SimulatedShow.Seen;

/** Three feeds of 25 pictures a second, unless a test says otherwise. Times are in seconds. */
class SynchroniserTest {
  private static final double EXACT = 1e-6;
  private static final double FRAME = 0.04 + EXACT;
  private static final double[] DELAYS = {0, 0.3, 0.9};

  private final SimulatedShow show = new SimulatedShow();

  /** Delayed by 0, 300 and 900 ms with jitter, and with stamps that have nothing in common. */
  private void delayAll(boolean withOffsets) {
    for (int index = 0; index < DELAYS.length; index++) {
      double delay = DELAYS[index];
      Camera camera = show.camera(index);
      camera.delay = time -> delay;
      camera.stamp = time -> time + 1000 * delay;
      camera.jitter = 0.06;
      camera.offset = withOffsets ? -delay : 0;
    }
  }

  private static List<Seen> after(double time, List<Seen> seen) {
    return seen.stream().filter(instant -> instant.at() > time).toList();
  }

  private static void assertPaired(List<Seen> seen, double tolerance) {
    assertThat(seen).isNotEmpty();
    assertThat(seen.stream().filter(instant -> !(instant.spread() < tolerance)).limit(5)).isEmpty();
  }

  private static void assertUnbroken(List<Seen> seen, double longestPause) {
    assertThat(
            IntStream.range(1, seen.size())
                .filter(
                    at ->
                        seen.get(at).frame() != seen.get(at - 1).frame() + 1
                            || seen.get(at).at() - seen.get(at - 1).at() > longestPause)
                .mapToObj(at -> seen.subList(at - 1, at + 1))
                .limit(5))
        .isEmpty();
  }

  @Test
  void sharedStampsPairExactlyWhateverTheDelaysAndTimesOfJoiningAndThroughAWrap() {
    delayAll(false);
    double wrap = (1L << 33) / 90_000.0;
    for (Camera camera : show.cameras) {
      camera.clock = Clock.STAMPS;
      camera.stamp = time -> (wrap - 8 + time) % wrap;
    }
    show.camera(1).sends = time -> time > 1.6;
    List<Seen> seen = show.play(25, 14);
    assertPaired(seen, EXACT);
    assertUnbroken(seen, 0.2);
    assertThat(seen).hasSizeGreaterThan(270);
    assertThat(show.cameras).allMatch(camera -> camera.lane.meters.repeatedFrames.count() == 0);
  }

  @Test
  void sendersThatStartHalfASecondApartAreNotTakenToShareTheirStamps() {
    show.camera(1).stamp = time -> time - 0.52;
    show.camera(1).sends = time -> time > 0.5;
    show.cameras.forEach(camera -> camera.jitter = 0.015);
    assertPaired(show.play(25, 10), EXACT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3600, 2.2})
  void senderReportsPairExactlyWithoutOffsetsWhateverOurOwnClockSaysAndAfterARestart(double error) {
    delayAll(false);
    for (Camera camera : show.cameras) {
      camera.format = "rtsp";
      camera.wallError = time -> time < 1.5 ? Double.NaN : error;
    }
    for (int index : new int[] {0, 2}) {
      double end = 10 + 8 * index;
      Camera restarted = show.camera(index);
      restarted.sends = time -> time < end || time > end + 3;
      restarted.connection = time -> time < end ? 0 : 1;
      restarted.stamp = time -> time < end ? time : time - end;
      restarted.wallError =
          time -> time < 1.5 || (time > end && time < end + 7) ? Double.NaN : error;
    }
    List<Seen> seen = show.play(25, 40);
    assertUnbroken(seen, 1.2);
    List<Seen> whole = seen.stream().filter(instant -> !Double.isNaN(instant.spread())).toList();
    assertThat(whole).hasSizeGreaterThan(25 * 29);
    assertPaired(whole, FRAME);
    assertPaired(after(35, seen), EXACT);
  }

  @Test
  void aClockThatWasNeverSetOrIsAMinuteWrongIsNotBelieved() {
    show.cameras.forEach(camera -> camera.format = "rtsp");
    show.camera(0).wallError = time -> -1.8e9;
    show.camera(1).wallError = time -> -1.8e9 + 1;
    show.camera(2).wallError = time -> 60;
    assertPaired(show.play(25, 10), EXACT);
  }

  @Test
  void offsetsPairDelayedFeedsAlsoAfterASenderRestarts() {
    delayAll(true);
    Camera restarted = show.camera(2);
    restarted.sends = time -> time < 10 || time > 13;
    restarted.stamp = time -> time < 10 ? time : time - 13;
    List<Seen> seen = show.play(25, 25);
    assertPaired(seen.subList(0, 200), FRAME);
    assertPaired(after(14.2, seen), FRAME);
    assertUnbroken(seen, 1.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"step up", "step down", "ramp", "wave"})
  void changingNetworkDelayDoesNotChangeThePairing(String change) {
    delayAll(true);
    show.camera(change.equals("step down") ? 2 : 0).delay =
        switch (change) {
          case "step up" -> time -> time < 10 ? 0 : 0.7;
          case "step down" -> time -> time < 10 ? 0.9 : 0.2;
          case "ramp" -> time -> Math.max(0, Math.min(0.6, (time - 10) / 60));
          default -> time -> time < 10 ? 0 : 0.25 - 0.25 * Math.cos((time - 10) / 4);
        };
    List<Seen> seen = show.play(25, 300);
    assertPaired(seen, FRAME);
    assertUnbroken(seen, 0.9);
  }

  @Test
  void driftingClocksStayPairedForHalfAnHour() {
    delayAll(true);
    show.camera(0).stamp = time -> time * (1 + 200e-6);
    show.camera(1).stamp = time -> time * 30 / 29.97;
    show.camera(2).stamp = time -> time * 29.97 / 30;
    List<Seen> seen = show.play(25, 1800);
    assertPaired(seen, FRAME);
    assertUnbroken(seen, 0.2);
    assertThat(seen).allMatch(instant -> instant.at() - instant.taken().get(0) < 1.1);
  }

  @ParameterizedTest
  @CsvSource({"30, 29.97002997, 30", "29.97002997, 30, 30", "30, 50, 12"})
  void eachCameraMayHaveItsOwnRate(double rigFps, double second, double third) {
    show.camera(0).fps = rigFps;
    show.camera(1).fps = second;
    show.camera(2).fps = third;
    List<Seen> seen = show.play(rigFps, 120);
    assertPaired(seen, 1.001 / Math.min(second, third));
    assertUnbroken(seen, 0.2);
    assertThat(show.cameras).allMatch(camera -> camera.lane.meters.repeatedFrames.count() == 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ts wrap",
        "flv wrap",
        "repeats",
        "stuck",
        "wild",
        "a little wild",
        "wild backwards",
        "jump",
        "jump back",
        "none"
      })
  void oddStampsCostNoInstantAndNoPairing(String oddity) {
    delayAll(true);
    for (Camera camera : List.of(show.camera(0), show.camera(2))) {
      camera.format =
          oddity.equals("none") ? "mpjpeg" : oddity.equals("flv wrap") ? "flv" : "mpegts";
      camera.jitter = 0.02;
      camera.stamp =
          switch (oddity) {
            case "ts wrap" -> time -> (95_436 + time) % ((1L << 33) / 90_000.0);
            case "flv wrap" -> time -> (2_147_476 + time) % ((1L << 31) / 1000.0);
            case "repeats" -> time -> Math.round(time * 25) % 5 == 4 ? time - 0.04 : time;
            case "stuck" -> time -> Math.min(time, 8);
            case "wild" -> time -> time == 8 ? 9000 : time;
            case "a little wild" -> time -> time == 2 || time == 8 ? time + 0.5 : time;
            case "wild backwards" -> time -> time == 8 ? 0 : time;
            case "jump" -> time -> time < 8 ? time : time + 500;
            case "jump back" -> time -> time % 8;
            default -> time -> 0;
          };
    }
    List<Seen> seen = show.play(25, 20);
    assertPaired(seen, FRAME);
    assertUnbroken(seen, 0.2);
  }

  @Test
  void anySilentCameraHoldsTheOthersUpOnceIsMarkedDownAndIsTakenBack() {
    // Each falls silent in turn, so that one of them is the leader.
    delayAll(true);
    for (int index = 0; index < 3; index++) {
      double start = 6 + 6 * index;
      show.camera(index).sends = time -> time < start || time >= start + 3;
    }
    List<Seen> seen = show.play(25, 26);
    assertUnbroken(seen, 1.2);
    assertPaired(after(22.2, seen), FRAME);
    for (int index = 0; index < 3; index++) {
      int camera = index;
      assertThat(seen.stream().filter(instant -> instant.taken().get(camera).isNaN()))
          .hasSizeBetween(68, 80);
    }
  }

  @Test
  void aSenderThatWakesAndSendsAllThatItOwesIsPairedAsBefore() {
    delayAll(true);
    show.camera(1).delay =
        time -> time > 8 && time < 14 ? Math.max(0.3, 14 + (time - 8) / 20 - time) : 0.3;
    List<Seen> seen = show.play(25, 20);
    assertUnbroken(seen, 1.2);
    assertPaired(after(14.6, seen), FRAME);
  }

  @Test
  void aSenderThatCatchesUpSlowlyHoldsNobodyUpASecondTime() {
    show.camera(1).delay = time -> time < 8 ? 0 : Math.max(0, 2 - (time - 8) * 0.6);
    List<Seen> seen = show.play(25, 16);
    assertUnbroken(after(9.2, seen), 0.1);
    assertPaired(after(11.6, seen), FRAME);
  }

  @Test
  void theRigFallsBackInStepsToMeetAVeryLateCamera() {
    show.camera(1).delay = time -> 1.96;
    show.camera(1).offset = -1.96;
    show.camera(1).sends = time -> time > 7;
    List<Seen> seen = show.play(25, 14);
    assertUnbroken(seen, 1.4);
    assertPaired(after(11, seen), FRAME);
  }

  @Test
  void aCameraThatIsOffAtTheStartIsDownUntilItComes() {
    show.camera(0).sends = time -> time >= 8;
    List<Seen> seen = show.play(25, 12);
    assertThat(seen.get(0).at()).isEqualTo(5);
    assertThat(seen.get(0).taken().get(0)).isNaN();
    assertPaired(after(8.05, seen), EXACT);
  }

  @Test
  void framesCountOnThroughAnOutageOfAllCameras() {
    for (Camera camera : show.cameras) {
      camera.sends = time -> time < 4 || time >= 60;
      camera.stamp = time -> time % 60;
      camera.jitter = 0.005;
    }
    List<Seen> seen = show.play(25, 64);
    List<Seen> resumed = after(60.1, seen);
    assertPaired(resumed, EXACT);
    assertThat(resumed.get(0).frame() - seen.get(0).frame())
        .isEqualTo(Math.round(25 * (resumed.get(0).taken().get(0) - seen.get(0).taken().get(0))));
  }
}
