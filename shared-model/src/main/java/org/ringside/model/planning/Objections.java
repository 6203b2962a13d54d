package org.ringside.model.planning;

import static org.ringside.model.planning.LayoutNotes.format;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.layout.Layout;

/** Says in plain words what speaks against an arrangement. */
final class Objections {
  private static final double MAX_TURN_RADIANS = Math.toRadians(60);
  private static final double MAX_ROLL_RADIANS = Math.toRadians(30);

  /** Two rows that are pressed into one move by half of their distance. */
  private static final double MAX_MOVE_PER_SPACING = 0.4;

  /** Views that are far apart share little, so a circle gains them little. */
  private static final double SPARSE_TOLERANCE = 0.5;

  private static final double UNSEEN_SHARE = 0.001;

  private final List<String> names;
  private final double spacing;

  Objections(List<String> names, List<Camera> cameras) {
    this.names = names;
    spacing = DepthRanges.spacing(cameras);
  }

  /** Why some view would show next to nothing, or null. */
  @Nullable String fatal(Arrangement arrangement) {
    List<ViewCost> costs = arrangement.costs();
    if (arrangement.layout() == Layout.CIRCULAR
        && costs.stream().allMatch(cost -> cost.turnedRadians() > Math.PI / 2)) {
      return "the cameras look outwards, away from the centre";
    }
    int worst = worst(costs, ViewCost::turnedRadians);
    double turn = costs.get(worst).turnedRadians();
    return turn > MAX_TURN_RADIANS
        ? format("\"%s\" would have to turn by %.0f°", names.get(worst), Math.toDegrees(turn))
        : null;
  }

  /** Why viewers would see the loss, or null. */
  @Nullable String visible(Arrangement arrangement) {
    String fatal = fatal(arrangement);
    if (fatal != null) {
      return fatal;
    }
    List<ViewCost> costs = arrangement.costs();
    int rolled = worst(costs, ViewCost::rolledRadians);
    if (costs.get(rolled).rolledRadians() > MAX_ROLL_RADIANS) {
      return format(
          "the cameras do not stand side by side, so the picture of \"%s\" would tilt by %.0f°",
          names.get(rolled), Math.toDegrees(costs.get(rolled).rolledRadians()));
    }
    int moved = worst(costs, ViewCost::uncoveredShare);
    double uncovered = costs.get(moved).uncoveredShare();
    double usualMove = DepthRanges.median(costs.stream().mapToDouble(ViewCost::moved));
    if (uncovered > UNSEEN_SHARE && usualMove > MAX_MOVE_PER_SPACING * spacing) {
      return format(
          "the cameras do not stand in one row: most would move by %.3g or more, and neighbours"
              + " are only %.3g apart",
          usualMove, spacing);
    }
    boolean sparse =
        arrangement.layout() == Layout.CIRCULAR
            && arrangement.span() > Ring.WIDE_GAP_RADIANS * (costs.size() - 1);
    if (uncovered > ViewCost.MAX_UNCOVERED_SHARE * (sparse ? SPARSE_TOLERANCE : 1)) {
      return format(
          "\"%s\" would move by %.3g, which opens gaps of up to %.0f%% of the picture beside near"
              + " objects",
          names.get(moved), costs.get(moved).moved(), 100 * uncovered);
    }
    int cropped = worst(costs, cost -> -cost.keptShare());
    // Two cameras reach their line without moving, so they may pay more for it.
    double minKept = ViewCost.MIN_KEPT_SHARE / (costs.size() == 2 ? 2 : 1);
    return costs.get(cropped).keptShare() < minKept
        ? format(
            "\"%s\" and its view would share only %.0f%% of their picture, as it is aimed or zoomed"
                + " differently",
            names.get(cropped), 100 * costs.get(cropped).keptShare())
        : null;
  }

  private static int worst(List<ViewCost> costs, ToDoubleFunction<ViewCost> badness) {
    return IntStream.range(0, costs.size())
        .boxed()
        .max(Comparator.comparingDouble(i -> badness.applyAsDouble(costs.get(i))))
        .orElseThrow();
  }
}
