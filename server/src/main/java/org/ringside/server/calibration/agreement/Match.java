package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Features of two pictures that show the same thing. */
record Match(Feature from, Feature to) {
  private static final int MOST_DIFFERING_BITS = 72;
  private static final double MOST_OF_RUNNER_UP = 0.88;
  private static final double SAME_PLACE_PX = 4;
  private static final double NEARBY_PX = 70;
  private static final int LEAST_SUPPORT = 3;

  /** Uses no calibration, so that the matches can be the judge of one. */
  static List<Match> between(List<Feature> first, List<Feature> second) {
    Feature.Look[] looks = second.stream().map(Feature::look).toArray(Feature.Look[]::new);
    int[] distances = new int[looks.length];
    int[] leastTo = new int[looks.length];
    Arrays.fill(leastTo, Integer.MAX_VALUE);
    record Candidate(Feature from, int to, int distance) {}
    List<Candidate> candidates = new ArrayList<>();
    for (Feature feature : looks.length == 0 ? List.<Feature>of() : first) {
      int best = 0;
      for (int j = 0; j < looks.length; j++) {
        distances[j] = feature.look().distanceTo(looks[j]);
        leastTo[j] = Math.min(leastTo[j], distances[j]);
        best = distances[j] < distances[best] ? j : best;
      }
      if (distances[best] <= MOST_DIFFERING_BITS && standsOut(best, distances, second)) {
        candidates.add(new Candidate(feature, best, distances[best]));
      }
    }
    List<Match> mutual =
        candidates.stream()
            .filter(candidate -> candidate.distance() == leastTo[candidate.to()])
            .map(candidate -> new Match(candidate.from(), second.get(candidate.to())))
            .toList();
    return mutual.stream()
        .filter(
            match ->
                mutual.stream().filter(match::movesWith).limit(LEAST_SUPPORT).count()
                    == LEAST_SUPPORT)
        .toList();
  }

  Match reversed() {
    return new Match(to, from);
  }

  /** The same corner at another scale is no rival. */
  private static boolean standsOut(int best, int[] distances, List<Feature> features) {
    Feature winner = features.get(best);
    int rivalling = (int) (distances[best] / MOST_OF_RUNNER_UP);
    for (int j = 0; j < distances.length; j++) {
      if (distances[j] <= rivalling
          && Math.hypot(features.get(j).x() - winner.x(), features.get(j).y() - winner.y())
              > SAME_PLACE_PX) {
        return false;
      }
    }
    return true;
  }

  /** Whether a nearby match lies about where this one's turn and scale would put it. */
  private boolean movesWith(Match other) {
    double dx = other.from.x() - from.x();
    double dy = other.from.y() - from.y();
    double apart = Math.sqrt(dx * dx + dy * dy);
    if (apart > NEARBY_PX || apart < 2 * SAME_PLACE_PX) {
      return false;
    }
    double turn = to.angleRadians() - from.angleRadians();
    double otherTurn = other.to.angleRadians() - other.from.angleRadians();
    double scale = to.scale() / from.scale();
    double cos = scale * Math.cos(turn);
    double sin = scale * Math.sin(turn);
    double missX = other.to.x() - to.x() - (cos * dx - sin * dy);
    double missY = other.to.y() - to.y() - (sin * dx + cos * dy);
    return Math.cos(turn - otherTurn) > 0.85
        && Math.sqrt(missX * missX + missY * missY) < 0.4 * scale * apart;
  }
}
