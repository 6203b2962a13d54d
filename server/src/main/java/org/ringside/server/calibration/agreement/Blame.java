package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ringside.server.calibration.agreement.Agreement.Score;
import org.ringside.server.calibration.agreement.Agreement.Verdict;
import org.ringside.server.calibration.agreement.Sighting.Fit;
import org.ringside.server.calibration.pose.Median;

/** Finds the fewest cameras that account for the sightings that do not fit. */
final class Blame {
  /** A camera at fault spoils most sightings of three; a stray bad one accuses nobody. */
  private static final double LEAST_BAD_PER_GOOD = 0.5;

  private final List<Fit> fits;
  private final Set<Integer> blamed = new HashSet<>();
  private final Set<Integer> suspected = new HashSet<>();

  private record Standing(int camera, long bad, long good) {}

  private Blame(List<Fit> fits) {
    this.fits = fits;
  }

  static List<Score> scores(List<Fit> fits, int cameraCount) {
    Blame blame = new Blame(fits);
    blame.assign(cameraCount);
    return IntStream.range(0, cameraCount).mapToObj(blame::score).toList();
  }

  private void assign(int cameraCount) {
    List<Fit> open = new ArrayList<>(fits);
    while (true) {
      List<Standing> standings =
          IntStream.range(0, cameraCount)
              .mapToObj(camera -> standing(camera, open))
              .filter(each -> each.bad() > 0 && each.bad() >= LEAST_BAD_PER_GOOD * each.good())
              .sorted(
                  Comparator.comparingDouble(
                      each -> -each.bad() * each.bad() / (each.bad() + each.good() + 0.0)))
              .toList();
      if (standings.isEmpty()) {
        return;
      }
      Standing worst = standings.get(0);
      List<Fit> spoilt =
          open.stream().filter(fit -> fit.isBad() && fit.has(worst.camera())).toList();
      List<Integer> equallyGuilty =
          standings.stream()
              .filter(
                  each ->
                      each.good() == worst.good()
                          && spoilt.stream().allMatch(fit -> fit.has(each.camera())))
              .map(Standing::camera)
              .toList();
      (equallyGuilty.size() == 1 ? blamed : suspected).addAll(equallyGuilty);
      open.removeIf(fit -> equallyGuilty.stream().anyMatch(fit::has));
    }
  }

  private static Standing standing(int camera, List<Fit> fits) {
    return new Standing(
        camera,
        fits.stream().filter(fit -> fit.has(camera) && fit.isBad()).count(),
        fits.stream()
            .filter(fit -> fit.has(camera) && fit.isGood() && !fit.sighting().isPair())
            .count());
  }

  private Score score(int camera) {
    List<Fit> own = fits.stream().filter(fit -> fit.has(camera)).toList();
    if (own.isEmpty()) {
      return new Score(Verdict.CANNOT_TELL, 0, 0, 0);
    }
    List<Fit> withInnocent =
        own.stream()
            .filter(
                fit ->
                    fit.sighting().cameras().stream()
                        .noneMatch(other -> other != camera && isAccused(other)))
            .toList();
    List<Fit> telling = withInnocent.isEmpty() ? own : withInnocent;
    Verdict verdict;
    if (blamed.contains(camera)) {
      verdict = Verdict.DISAGREES;
    } else if (suspected.contains(camera) || own.stream().allMatch(Fit::isBad)) {
      verdict = Verdict.SUSPECT;
    } else {
      verdict = telling.stream().anyMatch(Fit::isGood) ? Verdict.AGREES : Verdict.CANNOT_TELL;
    }
    List<Fit> bad = telling.stream().filter(Fit::isBad).toList();
    List<Fit> shown = isAccused(camera) && !bad.isEmpty() ? bad : telling;
    return new Score(
        verdict,
        shown.stream().mapToDouble(Fit::share).average().orElseThrow(),
        Math.toDegrees(Median.of(shown.stream().mapToDouble(Fit::medianMissRadians))),
        (int) own.stream().flatMap(fit -> fit.sighting().cameras().stream()).distinct().count()
            - 1);
  }

  private boolean isAccused(int camera) {
    return blamed.contains(camera) || suspected.contains(camera);
  }
}
