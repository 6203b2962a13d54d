package org.ringside.server.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.server.calibration.pose.Median;
import org.ringside.server.common.Sample;

/** A first estimate of a lens, from its own camera's footage alone. */
final class LoneLens {
  private static final int LOOKS = 40;
  private static final double SHORTEST_FOCAL_WIDTHS = 0.25;
  private static final double FOCAL_STEP = 1.3;
  private static final int FOCAL_STEPS = 14;

  private LoneLens() {}

  /** The camera stands at the origin. */
  static Camera solve(Board board, Track track, LensKind kind) {
    int usual = (int) Median.of(track.looks().stream().mapToDouble(look -> look.corners().size()));
    List<List<Corner>> views =
        Sample.evenly(
            track.looks().stream()
                .map(Track.Look::corners)
                .filter(corners -> corners.size() >= usual / 2)
                .toList(),
            LOOKS);
    Function<Camera, Bundle> posed =
        camera ->
            new Bundle(
                board,
                List.of(new Estimate(kind, camera, 0)),
                views.stream()
                    .map(view -> Moment.of(board, List.of(camera), Map.of(0, view)))
                    .toList());
    Bundle start =
        IntStream.range(0, FOCAL_STEPS)
            .mapToDouble(
                step -> track.size().width() * SHORTEST_FOCAL_WIDTHS * Math.pow(FOCAL_STEP, step))
            .mapToObj(focal -> posed.apply(kind.perfect(track.size(), focal)))
            .min(Comparator.comparingDouble(Bundle::cost))
            .orElseThrow();
    // Through a better lens, boards that were taken to tilt the wrong way come right.
    Bundle first = start.adjusted();
    Bundle second = posed.apply(first.calibrations().get(0)).adjusted();
    return (second.cost() < first.cost() ? second : first).calibrations().get(0);
  }
}
