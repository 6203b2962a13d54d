package org.ringside.server.calibration.sphere;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringside.model.InputException;
import org.ringside.server.calibration.agreement.Rays;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.calibration.pose.Rigid;

/** First poses: from the first camera outwards, always along the strongest link to a new one. */
final class Chain {
  private static final int LEAST_SHARED = 8;

  private final List<String> names;
  private final List<Landmark> landmarks;
  private final List<Integer> placed = new ArrayList<>(List.of(0));
  private final List<Rigid> poses = new ArrayList<>();

  private Chain(List<String> names, List<Landmark> landmarks) {
    this.names = names;
    this.landmarks = landmarks;
    names.forEach(name -> poses.add(Rigid.IDENTITY));
  }

  /** Each camera's frame to the first's, with the first link 1 long. */
  static List<Rigid> poses(List<String> names, List<Link> links, List<Landmark> landmarks) {
    Chain chain = new Chain(names, landmarks);
    List<Link> bothWays = new ArrayList<>(links);
    links.forEach(link -> bothWays.add(link.reversed()));
    bothWays.sort(Comparator.comparingInt(link -> -link.pairs().size()));
    while (chain.placed.size() < names.size()) {
      chain.placeNext(bothWays);
    }
    return chain.poses;
  }

  private void placeNext(List<Link> links) {
    for (Link link : links) {
      if (placed.contains(link.first()) && !placed.contains(link.second()) && place(link)) {
        return;
      }
    }
    throw new InputException(
        "cannot place %s: too few features are shared with %s. The cameras must see the same textured, well-lit scene at the same moment; move them closer together, or try another --frame."
            .formatted(listed(false), listed(true)));
  }

  private String listed(boolean arePlaced) {
    return IntStream.range(0, names.size())
        .filter(camera -> placed.contains(camera) == arePlaced)
        .mapToObj(names::get)
        .collect(Collectors.joining(", "));
  }

  /** The link's length is that at which it agrees with placed cameras on how far things are. */
  private boolean place(Link link) {
    Rigid parent = poses.get(link.first());
    poses.set(link.second(), new Rigid(link.turn(), link.towards()).then(parent));
    List<Double> lengths = new ArrayList<>();
    for (Landmark landmark : landmarks) {
      if (landmark.rays().containsKey(link.first()) && landmark.rays().containsKey(link.second())) {
        placed.stream()
            .filter(other -> other != link.first() && landmark.rays().containsKey(other))
            .map(
                other ->
                    nearness(landmark, link.first(), link.second())
                        / nearness(landmark, link.first(), other))
            .filter(length -> length > 0 && Double.isFinite(length))
            .forEach(lengths::add);
      }
    }
    if (placed.size() > 1 && lengths.size() < LEAST_SHARED) {
      return false;
    }
    double length = placed.size() > 1 ? Median.of(lengths.stream().mapToDouble(each -> each)) : 1;
    poses.set(link.second(), new Rigid(link.turn(), link.towards().times(length)).then(parent));
    placed.add(link.second());
    return true;
  }

  private double nearness(Landmark landmark, int from, int other) {
    return Rays.nearness(
        poses.get(from).translation(),
        landmark.worldRay(from, poses),
        poses.get(other).translation(),
        landmark.worldRay(other, poses));
  }
}
