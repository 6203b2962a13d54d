package org.ringside.server.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Size;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.Track.Look;

class CalibrationTest {
  private static final Size SIZE = new Size(960, 540);

  private static Calibration solve(List<Track> tracks) {
    List<Take> takes =
        IntStream.range(0, tracks.size())
            .mapToObj(i -> new Take("cam" + i, List.of(Path.of(i + ".mp4")), false))
            .toList();
    return Calibration.of("rig", takes, tracks, BoardFilm.BOARD, LensKind.STANDARD);
  }

  private static Track only(Track track, Predicate<Look> kept) {
    return new Track(
        track.size(), track.stepSeconds(), track.looks().stream().filter(kept).toList());
  }

  @Test
  void aClosedRingOfEightIsRecoveredFromNoisyCorners() {
    BoardFilm film = new BoardFilm(8, 45, SIZE, 45, 3);
    Calibration calibration =
        solve(IntStream.range(0, 8).mapToObj(camera -> film.track(camera, 0.15)).toList());

    BoardFilm.Errors errors = film.errorsOf(calibration.rig());
    assertThat(errors.degrees()).isLessThan(0.2);
    assertThat(errors.shareOfRadius()).isLessThan(0.005);
    assertThat(errors.offsetMs()).isLessThan(2);
    assertThat(calibration.qualities())
        .allSatisfy(quality -> assertThat(quality.errorPx()).isBetween(0.15, 0.3));
  }

  @Test
  void camerasThatNeedMoreFootageAreToldWhat() {
    BoardFilm film = new BoardFilm(4, 10, SIZE, 20, 4);
    Calibration calibration =
        solve(
            List.of(
                only(film.track(0, 0.1), look -> false),
                only(
                    film.track(1, 0.1),
                    look -> look.corners().stream().allMatch(corner -> corner.x() < 520)),
                film.track(2, 0.1),
                film.track(3, 0.1)));

    assertThat(calibration.rig().cameras())
        .extracting(RigCamera::name)
        .containsExactly("cam1", "cam2", "cam3");
    assertThat(CalibrationReport.warnings(calibration))
        .satisfiesExactly(
            warning ->
                assertThat(warning)
                    .startsWith("cam1 needs more footage")
                    .contains("top right, right, bottom right"),
            warning ->
                assertThat(warning)
                    .startsWith("cam0 is left out")
                    .contains("none of its pictures"));
  }

  @Test
  void aBoardThatStandsAboutWhileTheCamerasAreStartedDoesNotConfuseTheirClocks() {
    BoardFilm film = new BoardFilm(2, 10, SIZE, 10, 6);
    List<Track> tracks = new ArrayList<>();
    for (int waitSeconds : new int[] {50, 30}) {
      Track carried = film.track(tracks.size(), 0.1);
      List<Corner> propped = carried.at(5 - film.offsetMs(tracks.size()) / 1000);
      tracks.add(
          new Track(
              SIZE,
              carried.stepSeconds(),
              Stream.concat(
                      IntStream.range(0, 15 * waitSeconds - 5)
                          .mapToObj(i -> new Look(i / 15.0, propped)),
                      carried.looks().stream()
                          .map(look -> new Look(look.seconds() + waitSeconds, look.corners())))
                  .toList()));
    }

    assertThat(solve(tracks).rig().cameras().get(1).source().offsetMs())
        .isCloseTo(20_000 + film.offsetMs(1), within(2.0));
  }

  @Test
  void photographsArePairedByTheirNumbers() {
    BoardFilm film = new BoardFilm(2, 15, SIZE, 30, 7);
    List<Track> albums = new ArrayList<>();
    for (int camera = 0; camera < 2; camera++) {
      Track video = film.track(camera, 0.1);
      double start = film.offsetMs(camera) / 1000;
      albums.add(
          new Track(
              SIZE,
              0,
              IntStream.range(0, 25)
                  .mapToObj(i -> new Look(i, video.at(2 + i - start)))
                  .filter(look -> !look.corners().isEmpty())
                  .toList()));
    }

    BoardFilm.Errors errors = film.errorsOf(solve(albums).rig());
    assertThat(errors.degrees()).isLessThan(0.2);
    assertThat(errors.shareOfRadius()).isLessThan(0.005);
  }

  @Test
  void aBoardThatNeverMovesCalibratesNothing() {
    BoardFilm film = new BoardFilm(2, 10, SIZE, 20, 5);
    List<Track> frozen =
        IntStream.range(0, 2)
            .mapToObj(camera -> film.track(camera, 0).looks().get(20).corners())
            .map(
                corners ->
                    new Track(
                        SIZE,
                        0.1,
                        IntStream.range(0, 30).mapToObj(i -> new Look(0.1 * i, corners)).toList()))
            .toList();

    assertThatThrownBy(() -> solve(frozen))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("never saw the board moving");
  }
}
