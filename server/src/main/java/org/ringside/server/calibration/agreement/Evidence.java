package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.picture.Picture;
import org.ringside.server.common.Parallel;

/** What a rig's pictures have in common, whatever its calibration says. */
record Evidence(List<List<Feature>> features, List<Sighting> sightings) {
  /** A picture with fewer is dark, blank or covered. */
  static final int AMPLE_FEATURES = 150;

  private static final int LEAST_POINTS = 16;
  private static final int LEAST_POINTS_OF_THREE = 12;
  private static final int MOST_POINTS = 80;
  private static final int LINKS_PER_CAMERA = 4;

  /** A pair with far fewer matches than its cameras' best has mostly repeats of a pattern. */
  private static final double LEAST_OF_BEST_LINK = 0.2;

  private record Link(int from, int to, List<Match> matches) {
    Link reversed() {
      return new Link(to, from, matches.stream().map(Match::reversed).toList());
    }
  }

  /** Each camera is tried against the {@code reach} nearest, and those next to it in the list. */
  static Evidence gather(List<Camera> cameras, List<Picture> pictures, int reach) {
    List<List<Feature>> features = Parallel.map(pictures, FeatureFinder::find);
    List<Link> links =
        Parallel.map(
            pairs(cameras, reach),
            pair ->
                new Link(
                    pair.get(0),
                    pair.get(1),
                    Match.between(features.get(pair.get(0)), features.get(pair.get(1)))));
    Map<Integer, List<Link>> byCamera =
        links.stream()
            .filter(link -> link.matches().size() >= LEAST_POINTS)
            .flatMap(link -> Stream.of(link, link.reversed()))
            .sorted(Comparator.comparingInt(link -> -link.matches().size()))
            .collect(Collectors.groupingBy(Link::from, TreeMap::new, Collectors.toList()));
    Map<Set<Integer>, Sighting> sightings = new LinkedHashMap<>();
    for (List<Link> own : byCamera.values()) {
      // The second best, since two cameras in one place share nearly everything.
      double least = LEAST_OF_BEST_LINK * own.get(Math.min(1, own.size() - 1)).matches().size();
      List<Link> best =
          own.stream()
              .limit(LINKS_PER_CAMERA)
              .filter(link -> link.matches().size() >= least)
              .toList();
      for (Sighting sighting : sightings(best)) {
        sightings.merge(
            Set.copyOf(sighting.cameras()),
            sighting,
            (a, b) -> a.points().size() >= b.points().size() ? a : b);
      }
    }
    return new Evidence(
        features,
        sightings.values().stream().map(sighting -> sighting.thinned(MOST_POINTS)).toList());
  }

  List<Sighting> of(int camera) {
    return sightings.stream().filter(sighting -> sighting.cameras().contains(camera)).toList();
  }

  List<Sighting> goodPairs(List<Camera> cameras) {
    return sightings.stream()
        .filter(sighting -> sighting.isPair() && sighting.fit(cameras).isGood())
        .toList();
  }

  /** The other cameras, with those that the calibration gives the likest picture first. */
  static List<Integer> nearest(List<Camera> cameras, int camera) {
    Camera own = cameras.get(camera);
    double span =
        cameras.stream()
            .mapToDouble(other -> other.position().distanceTo(own.position()))
            .max()
            .orElse(0);
    double[] apart =
        cameras.stream()
            .mapToDouble(
                other ->
                    other.position().distanceTo(own.position()) / (span + Double.MIN_NORMAL)
                        + other.forward().angleToRadians(own.forward()))
            .toArray();
    return IntStream.range(0, cameras.size())
        .filter(other -> other != camera)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> apart[other]))
        .toList();
  }

  private static List<List<Integer>> pairs(List<Camera> cameras, int reach) {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int camera = 0; camera < cameras.size(); camera++) {
      for (int other : nearest(cameras, camera).subList(0, Math.min(reach, cameras.size() - 1))) {
        pairs.add(List.of(Math.min(camera, other), Math.max(camera, other)));
      }
      if (camera > 0) {
        pairs.add(List.of(camera - 1, camera));
      }
    }
    return pairs.stream().distinct().toList();
  }

  /** From the links of one camera. */
  private static List<Sighting> sightings(List<Link> links) {
    List<Sighting> sightings = new ArrayList<>();
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      sightings.add(
          new Sighting(
              List.of(link.from(), link.to()),
              link.matches().stream().map(match -> List.of(match.from(), match.to())).toList()));
      Map<Feature, Feature> onto = new HashMap<>();
      link.matches().forEach(match -> onto.put(match.from(), match.to()));
      for (Link other : links.subList(i + 1, links.size())) {
        List<List<Feature>> points = new ArrayList<>();
        for (Match match : other.matches()) {
          Feature second = onto.get(match.from());
          if (second != null) {
            points.add(List.of(match.from(), second, match.to()));
          }
        }
        if (points.size() >= LEAST_POINTS_OF_THREE) {
          sightings.add(new Sighting(List.of(link.from(), link.to(), other.to()), points));
        }
      }
    }
    return sightings;
  }
}
