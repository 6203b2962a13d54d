package org.ringside.server.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Parallel;

/**
 * A camera's first place in the rig and in time.
 *
 * @param delaySeconds added to a time on the rig's clock, gives the time in its footage
 */
record Placement(Camera camera, double delaySeconds) {
  /** Cameras are first tried against those this near in the list, which is usually their order. */
  private static final int NEARBY = 4;

  /** The largest group of cameras that the board ties together, by their numbers. */
  static Map<Integer, Placement> of(Board board, List<Track> tracks, List<Camera> lenses) {
    List<Integer> all = IntStream.range(0, tracks.size()).boxed().toList();
    List<Tie.Route> routes =
        Parallel.map(all, camera -> Tie.Route.of(board, lenses.get(camera), tracks.get(camera)));
    List<Tie> ties = new ArrayList<>();
    Map<Integer, Placement> placed = Map.of();
    for (boolean nearby : new boolean[] {true, false}) {
      if (placed.size() < all.size()) {
        List<List<Integer>> pairs =
            all.stream()
                .flatMap(
                    first ->
                        all.stream()
                            .filter(
                                second -> second > first && (second - first <= NEARBY) == nearby)
                            .map(second -> List.of(first, second)))
                .toList();
        Parallel.map(
                pairs,
                pair -> Tie.between(pair.get(0), pair.get(1), routes, tracks.get(0).isStills()))
            .stream()
            .flatMap(Optional::stream)
            .forEach(tie -> ties.addAll(List.of(tie, tie.reversed())));
        ties.sort(Comparator.comparingDouble(tie -> -tie.strength()));
        for (int root : all) {
          Map<Integer, Placement> group =
              placed.containsKey(root) && root > 0 ? placed : grow(root, ties, lenses);
          placed = group.size() > placed.size() ? group : placed;
        }
      }
    }
    return placed;
  }

  /** Along the strongest ties, which come first. */
  private static Map<Integer, Placement> grow(int root, List<Tie> ties, List<Camera> lenses) {
    Map<Integer, Placement> placed =
        new TreeMap<>(Map.of(root, new Placement(lenses.get(root), 0)));
    while (true) {
      Optional<Tie> next =
          ties.stream()
              .filter(tie -> placed.containsKey(tie.first()) && !placed.containsKey(tie.second()))
              .findFirst();
      if (next.isEmpty()) {
        return placed;
      }
      Tie tie = next.get();
      Placement from = Objects.requireNonNull(placed.get(tie.first()));
      Rigid toWorld = tie.secondToFirst().then(Rigid.cameraToWorld(from.camera));
      placed.put(
          tie.second(),
          new Placement(
              toWorld.apply(lenses.get(tie.second())), from.delaySeconds + tie.delaySeconds()));
    }
  }
}
