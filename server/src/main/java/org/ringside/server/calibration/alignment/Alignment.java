package org.ringside.server.calibration.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Parallel;
import org.ringside.server.common.Sample;

/**
 * The rigid motion that takes one cloud onto another, found with no first guess by piecewise
 * voting: pieces from where the clouds overlap all vote for the same motion, and the others
 * scatter.
 *
 * @param overlap the share of the clouds' surface that then lies on the other
 * @param error how closely, in the clouds' unit
 * @param doubt why the motion is only a guess; null if it can be trusted
 */
public record Alignment(
    Rigid motion, double overlap, double error, int votes, @Nullable String doubt) {
  private static final int BINS_EXAMINED = 24;
  private static final int SURFELS_POLISHED = 4000;
  private static final int POLISH_STEPS = 30;
  private static final int LEAST_SURFELS = 100;
  private static final int LEAST_VOTES = 2;
  private static final double LEAST_OVERLAP = 0.1;
  private static final double MOST_LOOSE_PER_SNUG = 0.25;

  /** With this many votes, which chance does not gather, twice as much may be loose. */
  private static final int AMPLE_VOTES = 15;

  private static final double MOST_IMPOSSIBLE = 0.02;
  private static final double LEAST_GRIP = 0.003;
  private static final double MOST_OF_RIVAL = 0.7;
  private static final double MOST_SIZE_RATIO = 8;

  private record Candidate(Rigid motion, int votes, Overlap overlap) {}

  public static Alignment of(Cloud from, Cloud onto) {
    double ratio = from.spacingFor(LEAST_SURFELS) / onto.spacingFor(LEAST_SURFELS);
    if (Math.max(ratio, 1 / ratio) > MOST_SIZE_RATIO) {
      return none(
          String.format(
              Locale.ROOT,
              "one cloud is about %.0f times the size of the other. Give both in the same unit",
              Math.max(ratio, 1 / ratio)));
    }
    List<Scan> scans = Scan.of(List.of(from, onto));
    return of(scans.get(0), scans.get(1));
  }

  static Alignment of(Scan from, Scan onto) {
    if (Stream.of(from, onto)
        .flatMap(scan -> Stream.of(scan.coarse(), scan.fine()))
        .anyMatch(surface -> surface.surfels().size() < LEAST_SURFELS)) {
      return none(
          "the points are too sparse or too scattered to make a surface. Scan more densely");
    }
    if (from.coarse().surfels().size() > onto.coarse().surfels().size()) {
      return of(onto, from).reversed();
    }
    List<Ballot.Bin> bins =
        Ballot.hold(from.coarse(), onto.coarse()).stream().limit(BINS_EXAMINED).toList();
    List<Candidate> candidates =
        new ArrayList<>(Parallel.map(bins, bin -> polished(bin, from, onto)));
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.overlap().merit()));
    if (candidates.isEmpty()) {
      return none(
          "no piece of one cloud fits the other. Scan more of the surface that both can see");
    }
    Candidate best = candidates.get(0);
    Map<Boolean, List<Candidate>> byLikeness =
        candidates.stream()
            .collect(
                Collectors.partitioningBy(
                    each -> Ballot.areAlike(each.motion(), best.motion(), from.coarse())));
    int votes = byLikeness.getOrDefault(true, List.of()).stream().mapToInt(Candidate::votes).sum();
    double rival =
        byLikeness.getOrDefault(false, List.of()).stream()
            .mapToDouble(each -> each.overlap().merit())
            .max()
            .orElse(0);
    return new Alignment(
        best.motion(),
        best.overlap().snug(),
        best.overlap().error(),
        votes,
        doubt(best.overlap(), votes, rival));
  }

  public boolean isTrusted() {
    return doubt == null;
  }

  Alignment reversed() {
    return new Alignment(motion.inverse(), overlap, error, votes, doubt);
  }

  private static Alignment none(String why) {
    return new Alignment(Rigid.IDENTITY, 0, 0, 0, why);
  }

  private static Candidate polished(Ballot.Bin bin, Scan from, Scan onto) {
    Icp icp = new Icp(Sample.evenly(from.fine().surfels(), SURFELS_POLISHED));
    Rigid near =
        icp.onto(onto.coarse(), bin.motion(), 0.5 * onto.coarse().spacing(), POLISH_STEPS / 2);
    Rigid motion = icp.onto(onto.fine(), near, Overlap.tolerance(from, onto), POLISH_STEPS);
    return new Candidate(motion, bin.votes(), Overlap.of(from, onto, motion));
  }

  private static @Nullable String doubt(Overlap overlap, int votes, double rivalMerit) {
    if (overlap.snug() < LEAST_OVERLAP
        || overlap.loose() > (votes < AMPLE_VOTES ? 1 : 2) * MOST_LOOSE_PER_SNUG * overlap.snug()
        || overlap.impossible() > MOST_IMPOSSIBLE) {
      return "the clouds share too little surface, or none. Scan from nearer directions, or add a scan between them";
    }
    if (overlap.grip() < LEAST_GRIP) {
      return "what the clouds share is flat or round, so that one can slide on the other. Put something angular where both see it";
    }
    if (votes < LEAST_VOTES || rivalMerit > MOST_OF_RIVAL * overlap.merit()) {
      return "another alignment fits about as well. Put something without symmetry where both see it";
    }
    return null;
  }
}
