package org.ringside.server.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ringside.model.geometry.Size;

/**
 * Where one camera saw the board.
 *
 * @param stepSeconds the time from one look to the next; 0 for photographs, whose times are their
 *     numbers and between which nothing is known
 * @param looks in order of time, only those that found the board
 */
record Track(Size size, double stepSeconds, List<Look> looks) {
  private static final double LONGEST_GAP_STEPS = 1.6;
  private static final double REST_SECONDS = 0.7;
  private static final double REST_PX = 1;

  /** The corners in one picture, at a time counted from the first picture. */
  record Look(double seconds, List<Corner> corners) {}

  boolean isStills() {
    return stepSeconds == 0;
  }

  /** The corners at any time, by a curve through up to four looks; none if the board was lost. */
  List<Corner> at(double seconds) {
    int found =
        Collections.binarySearch(
            looks, new Look(seconds, List.of()), Comparator.comparingDouble(Look::seconds));
    if (isStills()) {
      return found < 0 ? List.of() : looks.get(found).corners();
    }
    int before = found < 0 ? -found - 2 : found;
    if (!isJoinedToNext(before)) {
      return List.of();
    }
    List<Look> near =
        looks.subList(
            isJoinedToNext(before - 1) ? before - 1 : before,
            isJoinedToNext(before + 1) ? before + 3 : before + 2);
    List<Corner> corners = new ArrayList<>();
    for (Corner corner : looks.get(before).corners()) {
      if (find(looks.get(before + 1), corner.index()) != null) {
        corners.add(between(near, corner.index(), seconds));
      }
    }
    return corners.size() < BoardFinder.LEAST_CORNERS ? List.of() : corners;
  }

  /** A board that is propped up for a while would outvote all its moves, and fit at any delay. */
  Track withoutLongRests() {
    if (isStills()) {
      return this;
    }
    List<Look> kept =
        looks.stream()
            .filter(look -> !restsAt(look, -REST_SECONDS) || !restsAt(look, REST_SECONDS))
            .toList();
    return new Track(size, stepSeconds, kept);
  }

  private boolean restsAt(Look look, double laterSeconds) {
    return at(look.seconds() + laterSeconds).stream()
            .filter(
                then -> {
                  Corner now = find(look, then.index());
                  return now != null
                      && Math.hypot(now.x() - then.x(), now.y() - then.y()) < REST_PX;
                })
            .count()
        > look.corners().size() / 2;
  }

  private boolean isJoinedToNext(int look) {
    return look >= 0
        && look + 1 < looks.size()
        && looks.get(look + 1).seconds() - looks.get(look).seconds()
            < LONGEST_GAP_STEPS * stepSeconds;
  }

  /** Lagrange's polynomial and its slope. */
  private static Corner between(List<Look> near, int index, double seconds) {
    List<Look> seeing = near.stream().filter(look -> find(look, index) != null).toList();
    double[] sums = new double[4];
    for (int i = 0; i < seeing.size(); i++) {
      double weight = 1;
      double slope = 0;
      for (int j = 0; j < seeing.size(); j++) {
        if (j != i) {
          double apart = seeing.get(i).seconds() - seeing.get(j).seconds();
          slope = (slope * (seconds - seeing.get(j).seconds()) + weight) / apart;
          weight *= (seconds - seeing.get(j).seconds()) / apart;
        }
      }
      Corner corner = Objects.requireNonNull(find(seeing.get(i), index));
      sums[0] += weight * corner.x();
      sums[1] += weight * corner.y();
      sums[2] += slope * corner.x();
      sums[3] += slope * corner.y();
    }
    return new Corner(index, sums[0], sums[1], sums[2], sums[3]);
  }

  private static @Nullable Corner find(Look look, int index) {
    int at =
        Collections.binarySearch(
            look.corners(), new Corner(index, 0, 0), Comparator.comparingInt(Corner::index));
    return at < 0 ? null : look.corners().get(at);
  }
}
