package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.common.Parallel;
import org.ringside.server.common.Sample;

/** Tries changes to a calibration, to find the one that makes the pictures agree. */
final class Remedies {
  private static final int POINTS_TRIED = 12;
  private static final int SIGHTINGS_TRIED = 80;
  static final int MOST_TRIED_SINGLY = 12;
  private static final double LEAST_SHARE = 0.6;
  private static final double LEAST_GAIN = 0.25;

  /** A commoner fault is preferred unless a rarer one explains clearly more. */
  private static final double NEARLY = 0.93;

  private static final double EXACT_SHARE_OF_TOLERANCE = 0.2;
  private static final double CLOSER = 2;
  private static final double AWAY_RADIANS = Math.toRadians(20);

  private final Evidence evidence;
  private final List<Camera> cameras;
  private final List<String> names;
  private final List<Integer> accused;
  private final List<Integer> everyone;

  /** A change to some of the cameras, with all of them as it leaves them. */
  record Remedy(Cause cause, List<Integer> touched, String advice, List<Camera> cameras) {}

  Remedies(Evidence evidence, List<Camera> cameras, List<String> names, List<Integer> accused) {
    this.evidence = evidence;
    this.cameras = cameras;
    this.names = names;
    this.accused = accused;
    everyone = IntStream.range(0, cameras.size()).boxed().toList();
  }

  Optional<Remedy> best() {
    Swaps swaps = new Swaps(cameras, names);
    List<Remedy> remedies = new ArrayList<>(swaps.ofPairs(accused));
    remedies.addAll(swaps.ofAll());
    Convention.ALL.forEach(convention -> remedies.add(misread(convention, everyone)));
    for (int camera : accused.subList(0, Math.min(MOST_TRIED_SINGLY, accused.size()))) {
      Convention.ALL.stream()
          .filter(
              each ->
                  each.worldAxes() == 0
                      && !each.rowsUp()
                      && Integer.bitCount(each.cameraAxes()) % 2 == 0)
          .forEach(convention -> remedies.add(misread(convention, List.of(camera))));
      turnOf(camera).ifPresent(remedies::add);
    }
    Map<List<Integer>, Trial> trials = new HashMap<>();
    remedies.forEach(remedy -> trials.computeIfAbsent(remedy.touched(), this::trial));
    List<Double> gains =
        Parallel.map(
            remedies,
            remedy -> Objects.requireNonNull(trials.get(remedy.touched())).gain(remedy.cameras()));
    double most = Collections.max(gains);
    return IntStream.range(0, remedies.size())
        .filter(i -> most > 0 && gains.get(i) >= NEARLY * most)
        .mapToObj(remedies::get)
        .findFirst();
  }

  /**
   * For a rig whose rays do meet. On an even ring of long lenses they nearly do with every camera
   * upside down, at a scene turned inside out, and only a far closer fit gives that away.
   */
  Optional<Remedy> closerFit() {
    List<Sighting> sample = trial(everyone).sample();
    double before = missRadians(sample, cameras);
    if (!(before > EXACT_SHARE_OF_TOLERANCE * Sighting.toleranceRadians(cameras.get(0)))) {
      return Optional.empty();
    }
    return Convention.ALL.stream()
        .map(convention -> misread(convention, everyone))
        .filter(remedy -> CLOSER * missRadians(sample, remedy.cameras()) < before)
        .findFirst();
  }

  private static double missRadians(List<Sighting> sample, List<Camera> cameras) {
    return sample.stream()
        .mapToDouble(sighting -> sighting.fit(cameras).medianMissRadians())
        .average()
        .orElse(0);
  }

  /** A sample of the {@code count} sightings that a change can mend, and how they fit now. */
  private record Trial(List<Sighting> sample, int count, double shareBefore) {
    double gain(List<Camera> changed) {
      double share = share(sample, changed);
      return share >= LEAST_SHARE && share >= shareBefore + LEAST_GAIN
          ? (share - shareBefore) * count
          : 0;
    }

    static double share(List<Sighting> sample, List<Camera> cameras) {
      return sample.stream()
          .mapToDouble(sighting -> sighting.fit(cameras).share())
          .average()
          .orElse(0);
    }
  }

  private Trial trial(List<Integer> touched) {
    List<Sighting> all =
        evidence.sightings().stream()
            .filter(sighting -> sighting.cameras().stream().anyMatch(touched::contains))
            .filter(
                sighting ->
                    cameras.size() == 2
                        || sighting.cameras().stream()
                            .allMatch(
                                camera -> touched.contains(camera) || !accused.contains(camera)))
            .toList();
    List<Sighting> sample =
        Sample.evenly(all, SIGHTINGS_TRIED).stream()
            .map(sighting -> sighting.thinned(POINTS_TRIED))
            .toList();
    return new Trial(sample, all.size(), Trial.share(sample, cameras));
  }

  private Remedy misread(Convention convention, List<Integer> touched) {
    List<Camera> mended = new ArrayList<>(cameras);
    touched.forEach(camera -> mended.set(camera, convention.mended(cameras.get(camera))));
    return new Remedy(convention.cause(), touched, convention.advice(), mended);
  }

  /** Aims a camera at the points that two innocent ones see. */
  private Optional<Remedy> turnOf(int camera) {
    Camera own = cameras.get(camera);
    List<Vec3> towards = new ArrayList<>();
    List<Vec3> seenAlong = new ArrayList<>();
    for (Sighting sighting : evidence.of(camera)) {
      List<Integer> others =
          sighting.cameras().stream().filter(other -> !accused.contains(other)).toList();
      for (List<Feature> point :
          others.size() == 2 ? sighting.points() : List.<List<Feature>>of()) {
        sighting
            .locate(point, others.get(0), others.get(1), cameras)
            .ifPresent(
                place -> {
                  towards.add(place.minus(own.position()).normalised());
                  seenAlong.add(Rays.through(own, sighting.feature(point, camera)));
                });
      }
    }
    if (towards.isEmpty()) {
      return Optional.empty();
    }
    CommonTurn turn = CommonTurn.find(towards, seenAlong, 2 * Sighting.toleranceRadians(own));
    List<Camera> turned = new ArrayList<>(cameras);
    turned.set(camera, turn.appliedTo(own));
    boolean away = own.forward().angleToRadians(turned.get(camera).forward()) > AWAY_RADIANS;
    String advice =
        away
            ? "by its calibration it looks away from what its picture shows, by %.0f°. Correct its rotation, or calibrate it again."
            : "it has turned by %.1f° since it was calibrated. Turn it back, or calibrate it again.";
    return Optional.of(
        new Remedy(
            away ? Cause.LOOKS_AWAY : Cause.TURNED,
            List.of(camera),
            String.format(Locale.ROOT, advice, Math.toDegrees(turn.radians())),
            turned));
  }
}
