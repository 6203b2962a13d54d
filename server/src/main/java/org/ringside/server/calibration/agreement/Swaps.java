package org.ringside.server.calibration.agreement;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.ViewRig;
import org.ringside.server.calibration.agreement.Finding.Cause;
import org.ringside.server.calibration.agreement.Remedies.Remedy;

/** The ways in which sources get paired with the wrong cameras, each undone. */
final class Swaps {
  private final List<Camera> cameras;
  private final List<String> names;
  private final List<Integer> everyone;

  Swaps(List<Camera> cameras, List<String> names) {
    this.cameras = cameras;
    this.names = names;
    everyone = IntStream.range(0, cameras.size()).boxed().toList();
  }

  /** Blame for a swap can fall on one of the two alone, so every partner is tried. */
  List<Remedy> ofPairs(List<Integer> accused) {
    List<Remedy> swaps = new ArrayList<>();
    for (int first : accused.subList(0, Math.min(Remedies.MOST_TRIED_SINGLY, accused.size()))) {
      for (int second : cameras.size() <= ViewRig.MAX_VIEWS ? everyone : accused) {
        if (second > first || !accused.contains(second)) {
          List<Integer> order = new ArrayList<>(everyone);
          Collections.swap(order, first, second);
          swaps.add(
              reordered(
                  order,
                  List.of(Math.min(first, second), Math.max(first, second)),
                  "these cameras are swapped: each one's pictures fit the other's calibration. Exchange their sources."));
        }
      }
    }
    return swaps;
  }

  /** Sources listed backwards, off by one, or with 10 sorted before 2. */
  List<Remedy> ofAll() {
    int count = cameras.size();
    List<List<Integer>> orders = new ArrayList<>();
    orders.add(everyone.stream().map(camera -> count - 1 - camera).toList());
    orders.add(everyone.stream().map(camera -> (camera + 1) % count).toList());
    orders.add(everyone.stream().map(camera -> (camera + count - 1) % count).toList());
    for (int first : List.of(0, 1)) {
      List<Integer> asText =
          everyone.stream()
              .sorted(Comparator.comparing(camera -> String.valueOf(camera + first)))
              .toList();
      orders.add(asText);
      orders.add(everyone.stream().map(asText::indexOf).toList());
    }
    return orders.stream()
        .map(
            order ->
                reordered(
                    order,
                    everyone,
                    "the sources are swapped among the cameras. Move " + moves(order) + "."))
        .toList();
  }

  private String moves(List<Integer> order) {
    return everyone.stream()
        .filter(camera -> !order.get(camera).equals(camera))
        .map(camera -> names.get(camera) + "'s to " + names.get(order.get(camera)))
        .collect(Collectors.joining(", "));
  }

  private Remedy reordered(List<Integer> order, List<Integer> touched, String advice) {
    List<Camera> moved =
        everyone.stream()
            .map(camera -> cameras.get(order.get(camera)).scaledTo(cameras.get(camera).size()))
            .toList();
    return new Remedy(Cause.SWAPPED_CAMERAS, touched, advice, moved);
  }
}
