package org.ringside.server.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Vec3;

/**
 * How well the footage has pinned one camera down.
 *
 * @param errorPx the root of the mean square distance from its corners to where they should be
 * @param strays how many more views fitted so badly that they were set aside
 * @param shared in how many of its views another camera saw the board too
 * @param coverage the share of its picture that the board has visited
 * @param needs what to film, or mend, to do better; nothing if it is good
 */
public record Quality(
    double errorPx, int views, int strays, int shared, double coverage, List<String> needs) {
  private static final int CELLS = 6;
  private static final double LEAST_COVERAGE = 0.7;
  private static final int LEAST_SHARED = 8;
  private static final double MOST_FOCAL_DOUBT = 0.003;
  private static final double MOST_AIM_DOUBT_RADIANS = Math.toRadians(0.15);
  private static final double MOST_ERROR_PX = 1;
  private static final double MOST_STRAYS_PER_VIEW = 0.2;
  private static final List<String> PARTS =
      List.of(
          "top left",
          "top",
          "top right",
          "left",
          "middle",
          "right",
          "bottom left",
          "bottom",
          "bottom right");

  /** {@code deviations} are those of its unknowns, for each pixel of error. */
  static Quality of(Bundle bundle, int camera, int strays, double[] deviations) {
    Camera solved = bundle.calibrations().get(camera);
    List<Moment> moments = bundle.seenBy(camera);
    int shared = (int) moments.stream().filter(moment -> moment.views().size() > 1).count();
    BitSet visited = new BitSet();
    double squares = 0;
    int count = 0;
    for (Moment moment : moments) {
      List<Corner> corners = Objects.requireNonNull(moment.views().get(camera));
      squares += corners.size() * Math.pow(bundle.errorPx(moment, camera), 2);
      count += corners.size();
      corners.forEach(
          corner ->
              visited.set(
                  CELLS * cell(corner.y(), solved.size().height())
                      + cell(corner.x(), solved.size().width())));
    }
    double errorPx = Math.sqrt(squares / Math.max(1, count));
    double coverage = (double) visited.cardinality() / (CELLS * CELLS);
    double aimDoubt =
        Math.max(deviations[LensKind.SHIFT_X], deviations[LensKind.SHIFT_Y])
            * solved.size().width()
            / solved.intrinsics().fx();
    List<String> needs = new ArrayList<>();
    if (coverage < LEAST_COVERAGE || foldsBack(solved)) {
      needs.add("the board at the " + emptiest(visited) + " of its picture");
    }
    if (!(errorPx * deviations[LensKind.FOCAL] < MOST_FOCAL_DOUBT
        && errorPx * aimDoubt < MOST_AIM_DOUBT_RADIANS)) {
      needs.add("the board nearer, and tilted in more ways");
    }
    if (shared < LEAST_SHARED && bundle.cameras().size() > 1) {
      needs.add("the board where a neighbour sees it too");
    }
    if (errorPx > MOST_ERROR_PX || strays > MOST_STRAYS_PER_VIEW * moments.size()) {
      needs.add(
          "a flat board, moved slowly, with zoom, focus and stabilisation locked (and --lens fisheye for a very wide lens)");
    }
    return new Quality(errorPx, moments.size(), strays, shared, coverage, needs);
  }

  private static int cell(double at, int length) {
    return Math.max(0, Math.min(CELLS - 1, (int) (at * CELLS / length)));
  }

  /** Beyond where the board went, a lens's polynomial can turn round before the picture ends. */
  private static boolean foldsBack(Camera camera) {
    return IntStream.range(0, 4)
        .mapToObj(
            corner ->
                new Vec3(
                    (corner & 1) * (camera.size().width() - 1.0),
                    (corner >> 1) * (camera.size().height() - 1.0),
                    1))
        .anyMatch(
            pixel ->
                !camera.distortion().model().isWide()
                    && !(camera.project(camera.unproject(pixel.x(), pixel.y(), 1)).distanceTo(pixel)
                        < 1));
  }

  private static String emptiest(BitSet visited) {
    int[] counts = new int[PARTS.size()];
    visited.stream()
        .forEach(cell -> counts[cell / CELLS * 3 / CELLS * 3 + cell % CELLS * 3 / CELLS]++);
    int least = Arrays.stream(counts).min().orElseThrow();
    return least == CELLS * CELLS / PARTS.size()
        ? "very corners"
        : IntStream.range(0, counts.length)
            .filter(part -> counts[part] <= Math.max(least, 1))
            .mapToObj(PARTS::get)
            .collect(Collectors.joining(", "));
  }
}
