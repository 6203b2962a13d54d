package org.ringside.server.calibration.agreement;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Camera;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Size;
import org.ringside.model.geometry.Vec3;

/**
 * What has become of a camera's picture since an earlier one.
 *
 * @param turn null if enough of the picture has stood still
 * @param points how many corners say so
 */
record Movement(@Nullable CommonTurn turn, int points) {
  private static final int LEAST_POINTS = 20;
  private static final double TOLERANCE_PX = 1.0;
  private static final double LEAST_SHARE = 0.4;
  private static final double LEAST_KNOCK_RADIANS = Math.toRadians(0.3);

  /** Under a small roll the middle of the picture stands still, so a turn must explain more. */
  private static final double LEAST_GAIN_OVER_STILL = 1.8;

  /** A turn moves the whole picture, where a person or a prop moves a part. */
  private static final int CELLS = 4;

  private static final int LEAST_CELLS = 7;

  /** Empty when the pictures have too little in common to say. */
  static Optional<Movement> between(Camera camera, List<Feature> earlier, List<Feature> later) {
    List<Match> matches = Match.between(earlier, later);
    if (matches.size() < LEAST_POINTS) {
      return Optional.empty();
    }
    List<Vec3> from = matches.stream().map(match -> Rays.through(camera, match.from())).toList();
    List<Vec3> to = matches.stream().map(match -> Rays.through(camera, match.to())).toList();
    double tolerance = TOLERANCE_PX / Math.abs(camera.intrinsics().fx());
    List<Integer> still = CommonTurn.of(Mat3.IDENTITY, from, to, tolerance).explained();
    CommonTurn turn = CommonTurn.find(from, to, tolerance);
    int turned = turn.explained().size();
    if (still.size() >= LEAST_POINTS
        && (turned < LEAST_GAIN_OVER_STILL * still.size()
            || cells(still, matches, camera.size()) >= LEAST_CELLS)) {
      return Optional.of(new Movement(null, still.size()));
    }
    if (turned < Math.max(LEAST_POINTS, LEAST_SHARE * matches.size())
        || cells(turn.explained(), matches, camera.size()) < LEAST_CELLS) {
      return Optional.empty();
    }
    return Optional.of(new Movement(turn.radians() < LEAST_KNOCK_RADIANS ? null : turn, turned));
  }

  boolean isStill() {
    return turn == null;
  }

  private static int cells(List<Integer> chosen, List<Match> matches, Size size) {
    return (int)
        chosen.stream()
            .map(i -> matches.get(i).to())
            .map(
                at ->
                    ((int) (at.y() * CELLS / size.height())) * CELLS
                        + (int) (at.x() * CELLS / size.width()))
            .distinct()
            .count();
  }
}
