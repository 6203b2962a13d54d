package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.model.picture.Picture;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.calibration.pose.Poses;

/** Explains cameras whose pictures have nothing in common with any other, where they should. */
final class Strangers {
  private static final int STRONG_POINTS = 60;
  private static final double SLACK = 1.3;
  private static final double SLACK_RADIANS = Math.toRadians(3);
  private static final int LEAST_FOR_AIM = 3;

  private final Evidence evidence;
  private final List<Camera> cameras;
  private final List<String> names;
  private final List<Sighting> goodPairs;

  Strangers(Evidence evidence, List<Camera> cameras, List<String> names) {
    this.evidence = evidence;
    this.cameras = cameras;
    this.names = names;
    goodPairs = evidence.goodPairs(cameras);
  }

  /** For a rig so wide that no two pictures match: what the cameras' aim alone gives away. */
  Optional<Finding> misreadRig() {
    if (!evidence.sightings().isEmpty()
        || cameras.size() < LEAST_FOR_AIM
        || aimRadians(cameras) < Math.PI
        || IntStream.range(0, cameras.size()).anyMatch(this::aloneLooksElsewhere)) {
      return Optional.empty();
    }
    ToDoubleFunction<Convention> aim =
        convention -> aimRadians(cameras.stream().map(convention::mended).toList());
    return Convention.ALL.stream()
        .filter(Convention::isCommon)
        .min(Comparator.comparingDouble(aim))
        .filter(convention -> aim.applyAsDouble(convention) < Math.PI)
        .map(
            convention ->
                Finding.about(
                    convention.cause(),
                    IntStream.range(0, cameras.size()).boxed().toList(),
                    names,
                    "they look at no common place, but would if this is so: "
                        + convention.advice()));
  }

  Optional<Finding> explain(int camera, Picture picture) {
    if (!evidence.of(camera).isEmpty() || cameras.size() < 2) {
      return Optional.empty();
    }
    int nearest = Evidence.nearest(cameras, camera).get(0);
    List<Feature> neighbours = evidence.features().get(nearest);
    if (Match.between(FeatureFinder.find(mirrored(picture)), neighbours).size() >= STRONG_POINTS
        && !evidence.of(nearest).isEmpty()) {
      return found(
          Cause.MIRRORED_AXES,
          camera,
          "its picture is mirrored, as a webcam's or a phone's front camera's can be. Turn mirroring off at the camera.");
    }
    List<Vec3> scene = goodPairs.stream().flatMap(pair -> pair.places(cameras).stream()).toList();
    if (scene.isEmpty()
        ? aloneLooksElsewhere(camera)
        : scene.stream().noneMatch(place -> Poses.sees(cameras.get(camera), place))) {
      return found(
          Cause.LOOKS_AWAY,
          camera,
          "it looks away from what the other cameras see. Aim it at the scene and calibrate it again, or remove it.");
    }
    if (!evidence.of(nearest).isEmpty() && othersMatchAcross(camera, nearest)) {
      return found(
          Cause.LOOKS_AWAY,
          camera,
          "its picture has nothing in common with that of %s, beside it. It looks away from where it was calibrated, %s. Check its aim and its source."
              .formatted(
                  names.get(nearest),
                  evidence.features().get(camera).size() < Evidence.AMPLE_FEATURES
                      ? "or is covered, dark or out of focus"
                      : "or its source is of another scene"));
    }
    return Optional.empty();
  }

  private Optional<Finding> found(Cause cause, int camera, String advice) {
    return Optional.of(Finding.about(cause, List.of(camera), names, advice));
  }

  /** Whether two cameras that are as far apart as these match well. */
  private boolean othersMatchAcross(int camera, int nearest) {
    Camera a = cameras.get(camera);
    Camera b = cameras.get(nearest);
    double zoom = a.intrinsics().fx() / b.intrinsics().fx();
    return Math.max(zoom, 1 / zoom) < SLACK
        && goodPairs.stream()
            .filter(pair -> pair.points().size() >= STRONG_POINTS)
            .map(pair -> pair.cameras().stream().map(cameras::get).toList())
            .anyMatch(
                pair ->
                    a.position().distanceTo(b.position())
                            <= SLACK * pair.get(0).position().distanceTo(pair.get(1).position())
                        && a.forward().angleToRadians(b.forward())
                            <= SLACK_RADIANS
                                + pair.get(0).forward().angleToRadians(pair.get(1).forward()));
  }

  private boolean aloneLooksElsewhere(int camera) {
    List<Camera> others = new ArrayList<>(cameras);
    Camera own = others.remove(camera);
    return others.size() >= LEAST_FOR_AIM
        && aimRadians(others) < Math.PI
        && Poses.meetingPoint(others)
            .filter(
                point ->
                    own.forward().angleToRadians(point.minus(own.position())) > Math.PI / 4
                        && !Poses.sees(own, point))
            .isPresent();
  }

  /** How far, on average, the cameras aim from their meeting point; π unless they all see it. */
  private static double aimRadians(List<Camera> cameras) {
    return Poses.meetingPoint(cameras)
        .filter(point -> cameras.stream().allMatch(camera -> Poses.sees(camera, point)))
        .map(
            point ->
                cameras.stream()
                    .mapToDouble(
                        camera -> camera.forward().angleToRadians(point.minus(camera.position())))
                    .average()
                    .orElseThrow())
        .orElse(Math.PI);
  }

  private static Picture mirrored(Picture picture) {
    Picture mirrored = new Picture(picture.size());
    int width = picture.size().width();
    for (int i = 0; i < picture.size().area(); i++) {
      mirrored.luma()[i] = picture.luma()[i + width - 1 - 2 * (i % width)];
    }
    return mirrored;
  }
}
