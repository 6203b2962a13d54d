package org.ringside.server.calibration.sphere;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.model.rig.Rig;
import org.ringside.model.rig.RigCamera;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.calibration.pose.Poses;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Workers;

/**
 * The poses of 360° cameras, found from what they see.
 *
 * @param rig with those poses; its first camera has kept its own
 * @param fits for each camera
 */
public record ScenePoses(Rig rig, List<Fit> fits) {
  /** Rays of matching features meet within this many pixels. */
  private static final double TOLERANCE_PX = 1.5;

  /** Features are no more exact than at this many pixels to the radian, and stitching seldom is. */
  private static final double FINEST_PX_PER_RADIAN = 250;

  /** How many of a camera's features agree with the poses, and by what they typically miss. */
  public record Fit(int features, double errorDegrees) {}

  /** A length that was measured between two cameras, by their places in the rig. */
  public record Distance(int from, int to, double length) {}

  public static ScenePoses of(Rig rig, List<Picture> pictures, Distance distance) {
    List<String> names = rig.cameras().stream().map(RigCamera::name).toList();
    List<Camera> cameras = rig.cameras().stream().map(RigCamera::calibration).toList();
    double tolerance =
        TOLERANCE_PX
            / cameras.stream()
                .mapToDouble(camera -> camera.intrinsics().fy())
                .reduce(FINEST_PX_PER_RADIAN, Math::min);
    Features[] found = new Features[cameras.size()];
    Workers.forEach(found.length, i -> found[i] = new Features(cameras.get(i), pictures.get(i)));
    List<Features> features = List.of(found);
    List<Link> links = link(names, features, tolerance);
    List<Landmark> landmarks = Landmark.of(features, links);
    List<Rigid> rough = Adjustment.of(Chain.poses(names, links, landmarks), landmarks, tolerance);
    List<Rigid> poses = Adjustment.of(rough, landmarks, tolerance / 4);

    double scale =
        distance.length
            / poses
                .get(distance.from)
                .translation()
                .distanceTo(poses.get(distance.to).translation());
    Rigid toWorld = Rigid.cameraToWorld(cameras.get(0));
    List<RigCamera> posed = new ArrayList<>();
    List<Fit> fits = new ArrayList<>();
    for (int i = 0; i < cameras.size(); i++) {
      RigCamera old = rig.cameras().get(i);
      Camera placed =
          toWorld.apply(
              Poses.posed(
                  cameras.get(i),
                  poses.get(i).rotation().transposed(),
                  poses.get(i).translation().times(scale)));
      posed.add(new RigCamera(old.name(), placed, old.source(), old.depth()));
      fits.add(fit(old.name(), i, landmarks, poses, tolerance));
    }
    return new ScenePoses(rig.withCameras(posed), fits);
  }

  private static List<Link> link(List<String> names, List<Features> features, double tolerance) {
    int count = names.size();
    for (int camera = 0; camera < count; camera++) {
      if (features.get(camera).rays.size() < Link.LEAST_PAIRS) {
        throw new InputException(
            "camera \"%s\" shows next to no features: its picture is blank, dark or blurred. Light the scene, or try another --frame."
                .formatted(names.get(camera)));
      }
    }
    int[] pairs = IntStream.range(0, count * count).filter(i -> i / count < i % count).toArray();
    Link.Attempt[] attempts = new Link.Attempt[pairs.length];
    Workers.forEach(
        pairs.length,
        i -> attempts[i] = Link.between(features, pairs[i] / count, pairs[i] % count, tolerance));
    for (Link.Attempt attempt : attempts) {
      if (attempt.inOnePlace()) {
        throw new InputException(
            "cameras \"%s\" and \"%s\" show no parallax: they stand in one place, have the same source, or see only what is far away. Stand them about a tenth as far apart as the scene is from them."
                .formatted(names.get(attempt.first()), names.get(attempt.second())));
      }
    }
    return Arrays.stream(attempts).flatMap(attempt -> attempt.link().stream()).toList();
  }

  private static Fit fit(
      String name, int camera, List<Landmark> landmarks, List<Rigid> poses, double tolerance) {
    double[] misses =
        landmarks.stream()
            .filter(landmark -> landmark.rays().containsKey(camera))
            .mapToDouble(landmark -> landmark.missRadians(poses))
            .toArray();
    double[] agreeing = Arrays.stream(misses).filter(miss -> miss < tolerance).toArray();
    if (2 * agreeing.length < misses.length) {
      throw new InputException(
          "no pose of camera \"%s\" agrees with half of its features. Check that its picture is equirectangular, not mirrored or stabilised, and of the same moment as the others."
              .formatted(name));
    }
    return new Fit(agreeing.length, Math.toDegrees(Median.of(Arrays.stream(agreeing))));
  }
}
