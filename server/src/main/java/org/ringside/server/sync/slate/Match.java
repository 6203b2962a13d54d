package org.ringside.server.sync.slate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much later one camera has the same cues as another.
 *
 * @param doubtful whether another shift fits about as well, as with evenly spaced cues
 */
record Match(long laterUs, int cues, double score, boolean doubtful) {
  private static final int MAX_CUES = 40;
  private static final double MIN_SHARE_OF_STRONGEST = 0.2;
  private static final double ABOUT_AS_WELL = 0.75;

  /** Of shifts that fit about equally well, the smallest. Null if none is within the limit. */
  static @Nullable Match between(
      List<Cue> reference, List<Cue> other, long toleranceUs, long maxShiftUs) {
    List<Cue> firsts = strongest(reference);
    List<Cue> seconds = strongest(other);
    List<Match> tried = new ArrayList<>();
    for (Cue first : firsts) {
      for (Cue second : seconds) {
        if (Math.abs(second.timeUs() - first.timeUs()) <= maxShiftUs) {
          tried.add(at(second.timeUs() - first.timeUs(), firsts, seconds, toleranceUs));
        }
      }
    }
    double best = tried.stream().mapToDouble(Match::score).max().orElse(0);
    tried.removeIf(match -> match.score < ABOUT_AS_WELL * best);
    long nearestUs =
        tried.stream().map(Match::laterUs).min(Comparator.comparingLong(Math::abs)).orElse(0L);
    boolean doubtful =
        tried.removeIf(match -> Math.abs(match.laterUs - nearestUs) > 2 * toleranceUs);
    return tried.stream()
        .max(Comparator.comparingDouble(Match::score))
        .map(match -> new Match(match.laterUs, match.cues, match.score, doubtful))
        .orElse(null);
  }

  private static Match at(long shiftUs, List<Cue> firsts, List<Cue> seconds, long toleranceUs) {
    long sumUs = 0;
    int cues = 0;
    double score = 0;
    for (Cue first : firsts) {
      for (Cue second : seconds) {
        long laterUs = second.timeUs() - first.timeUs();
        if (Math.abs(laterUs - shiftUs) <= toleranceUs) {
          sumUs += laterUs;
          cues++;
          score += Math.min(first.strength(), second.strength());
          break;
        }
      }
    }
    return new Match(sumUs / cues, cues, score, false);
  }

  /** With strengths as shares of the strongest. */
  private static List<Cue> strongest(List<Cue> cues) {
    double most = cues.stream().mapToDouble(Cue::strength).max().orElse(1);
    return cues.stream()
        .map(cue -> new Cue(cue.timeUs(), cue.strength() / most))
        .filter(cue -> cue.strength() >= MIN_SHARE_OF_STRONGEST)
        .sorted(Comparator.comparingDouble(Cue::strength).reversed())
        .limit(MAX_CUES)
        .toList();
  }
}
