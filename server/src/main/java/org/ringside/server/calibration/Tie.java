package org.ringside.server.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Sample;

/**
 * How two cameras' clocks and frames lie to one another: at the right delay, the paths of the board
 * that they saw are one path, moved rigidly.
 *
 * @param delaySeconds added to a time in the first's footage, gives the time in the second's
 * @param strength grows with the closeness and the length of the match
 */
record Tie(int first, int second, double delaySeconds, Rigid secondToFirst, double strength) {
  static final double LONGEST_DELAY_SECONDS = 60;
  private static final double STEP_SECONDS = 0.1;
  private static final int LEAST_SAMPLES = 8;
  private static final int LEAST_PHOTOGRAPHS = 2;
  private static final int SAMPLES_TRIED = 24;

  /** The board must have moved this many times further than the two paths differ. */
  private static final double LEAST_MOTION_PER_MISS = 4;

  /** The board's outermost corners in a camera's own frame, by the number of the time's step. */
  record Route(double stepSeconds, TreeMap<Integer, List<Vec3>> places) {
    static Route of(Board board, Camera lens, Track track) {
      double step = track.isStills() ? 1 : STEP_SECONDS;
      TreeMap<Integer, List<Vec3>> places = new TreeMap<>();
      for (int at = 0; at * step <= track.looks().get(track.looks().size() - 1).seconds(); at++) {
        List<Corner> corners = track.at(at * step);
        if (!corners.isEmpty()) {
          Rigid pose = Moment.of(board, List.of(lens), Map.of(0, corners)).boardToWorld();
          places.put(at, board.outermostCorners().stream().map(pose::apply).toList());
        }
      }
      return new Route(step, places);
    }
  }

  /** Photographs are taken to be of the same moments, in the same order. */
  static Optional<Tie> between(int first, int second, List<Route> routes, boolean stills) {
    Route a = routes.get(first);
    Route b = routes.get(second);
    int reach = stills ? 0 : (int) (LONGEST_DELAY_SECONDS / STEP_SECONDS);
    Tie best = null;
    for (int shift = -reach; shift <= reach; shift++) {
      int by = shift;
      List<Integer> shared =
          a.places().keySet().stream().filter(at -> b.places().containsKey(at + by)).toList();
      if (shared.size() < (stills ? LEAST_PHOTOGRAPHS : LEAST_SAMPLES)) {
        continue;
      }
      List<Integer> tried = Sample.evenly(shared, SAMPLES_TRIED);
      List<Vec3> inFirst =
          tried.stream()
              .flatMap(at -> Objects.requireNonNull(a.places().get(at)).stream())
              .toList();
      List<Vec3> inSecond =
          tried.stream()
              .flatMap(at -> Objects.requireNonNull(b.places().get(at + by)).stream())
              .toList();
      Rigid motion = robustFit(inSecond, inFirst);
      double clarity =
          motion(inFirst) / Median.of(Arrays.stream(misses(motion, inSecond, inFirst)));
      double strength = Math.log(clarity / LEAST_MOTION_PER_MISS) * Math.sqrt(shared.size());
      if (strength > (best == null ? 0 : best.strength)) {
        best = new Tie(first, second, shift * a.stepSeconds(), motion, strength);
      }
    }
    return Optional.ofNullable(best);
  }

  Tie reversed() {
    return new Tie(second, first, -delaySeconds, secondToFirst.inverse(), strength);
  }

  /** Fitted again without the worst third, among which are the boards that were tilted wrongly. */
  private static Rigid robustFit(List<Vec3> from, List<Vec3> to) {
    double[] misses = misses(Rigid.taking(from, to), from, to);
    List<Integer> kept =
        IntStream.range(0, misses.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> misses[i]))
            .limit(misses.length * 2L / 3)
            .toList();
    return Rigid.taking(kept.stream().map(from::get).toList(), kept.stream().map(to::get).toList());
  }

  private static double[] misses(Rigid motion, List<Vec3> from, List<Vec3> to) {
    return IntStream.range(0, from.size())
        .mapToDouble(i -> motion.apply(from.get(i)).distanceTo(to.get(i)))
        .toArray();
  }

  /** How far a corner typically is from its mean place. A board at rest fits at any delay. */
  private static double motion(List<Vec3> corners) {
    List<Vec3> means =
        IntStream.range(0, 4)
            .mapToObj(
                corner ->
                    Rigid.mean(
                        IntStream.range(0, corners.size() / 4)
                            .mapToObj(i -> corners.get(4 * i + corner))
                            .toList()))
            .toList();
    return Median.of(
        IntStream.range(0, corners.size())
            .mapToDouble(i -> corners.get(i).distanceTo(means.get(i % 4))));
  }
}
