package org.ringside.server.calibration.sphere;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;

/** A point of the scene, by the ray that each camera sees it along, in that camera's frame. */
record Landmark(Map<Integer, Vec3> rays) {
  private record Seen(int camera, int feature) {}

  /** Joins the links' matches. A chain that reaches one camera twice holds a mistake. */
  static List<Landmark> of(List<Features> features, List<Link> links) {
    Map<Seen, List<Seen>> chains = new LinkedHashMap<>();
    for (Link link : links) {
      for (Features.Pair pair : link.pairs()) {
        List<Seen> kept =
            chains.computeIfAbsent(
                new Seen(link.first(), pair.first()), seen -> new ArrayList<>(List.of(seen)));
        Seen other = new Seen(link.second(), pair.second());
        if (!kept.contains(other)) {
          List<Seen> joined = chains.getOrDefault(other, List.of(other));
          kept.addAll(joined);
          joined.forEach(seen -> chains.put(seen, kept));
        }
      }
    }
    List<Landmark> landmarks = new ArrayList<>();
    for (List<Seen> chain : chains.values().stream().distinct().toList()) {
      Map<Integer, Vec3> rays = new LinkedHashMap<>();
      chain.forEach(
          seen -> rays.put(seen.camera, features.get(seen.camera).rays.get(seen.feature)));
      if (rays.size() == chain.size()) {
        landmarks.add(new Landmark(rays));
      }
    }
    return landmarks;
  }

  /** {@code poses} take each camera's frame to the world. */
  Vec3 worldRay(int camera, List<Rigid> poses) {
    return poses.get(camera).rotation().times(Objects.requireNonNull(rays.get(camera)));
  }

  /**
   * For each camera after the first, a vector as long as the angle by which it misses the point.
   * The point lies on the first one's ray, at the inverse distance that suits the others best.
   */
  List<Vec3> misses(List<Rigid> poses) {
    List<Integer> cameras = List.copyOf(rays.keySet());
    Vec3 anchor = worldRay(cameras.get(0), poses);
    List<Vec3> ofRay = new ArrayList<>();
    List<Vec3> ofOffset = new ArrayList<>();
    double product = 0;
    double square = Double.MIN_NORMAL;
    for (int camera : cameras.subList(1, cameras.size())) {
      Vec3 ray = worldRay(camera, poses);
      Vec3 byRay = ray.cross(anchor);
      Vec3 byOffset =
          ray.cross(poses.get(cameras.get(0)).translation().minus(poses.get(camera).translation()));
      product += byRay.dot(byOffset);
      square += byOffset.dot(byOffset);
      ofRay.add(byRay);
      ofOffset.add(byOffset);
    }
    double nearness = -product / square;
    return IntStream.range(0, ofRay.size())
        .mapToObj(i -> ofRay.get(i).plus(ofOffset.get(i).times(nearness)))
        .toList();
  }

  double missRadians(List<Rigid> poses) {
    return misses(poses).stream().mapToDouble(Vec3::length).max().orElse(0);
  }
}
