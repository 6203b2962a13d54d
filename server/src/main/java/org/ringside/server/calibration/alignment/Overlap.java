package org.ringside.server.calibration.alignment;

import java.util.ArrayList;
import java.util.List;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Sample;

/**
 * How two scans lie on one another under a motion. Each figure is a share of a scan's surface, and
 * is the mean of the two.
 *
 * @param snug lies on the other, to within the noise
 * @param loose runs close by the other, but not on it
 * @param impossible lies where the other's sensor saw nothing but air
 * @param error the root of the mean square distance in the snug part, in the clouds' unit
 * @param grip how firmly the snug part's shape fixes the motion, as {@link Icp#grip} has it
 */
record Overlap(double snug, double loose, double impossible, double error, double grip) {
  private static final int SURFELS_TRIED = 2500;
  private static final double TOLERANCE_PER_ROUGHNESS = 2.5;
  private static final double LEAST_TOLERANCE_SPACINGS = 0.2;
  private static final double LEAST_FACING = Math.cos(Math.toRadians(35));

  /** Further off than this, a surface may be the other side of something thin. */
  private static final double LOOSE_TOLERANCES = 3;

  private static final double IMPOSSIBLE_WEIGHT = 10;

  static Overlap of(Scan source, Scan target, Rigid motion) {
    Overlap forth = oneWay(source, target, motion);
    Overlap back = oneWay(target, source, motion.inverse());
    return new Overlap(
        (forth.snug + back.snug) / 2,
        (forth.loose + back.loose) / 2,
        (forth.impossible + back.impossible) / 2,
        (forth.error + back.error) / 2,
        Math.min(forth.grip, back.grip));
  }

  static double tolerance(Scan source, Scan target) {
    return Math.max(
        LEAST_TOLERANCE_SPACINGS * target.coarse().spacing(),
        TOLERANCE_PER_ROUGHNESS * Math.max(source.fine().roughness(), target.fine().roughness()));
  }

  /** Wrongly laid surfaces cross and graze, so they have as much that is loose as is snug. */
  double merit() {
    return snug - 2 * loose - IMPOSSIBLE_WEIGHT * impossible;
  }

  private static Overlap oneWay(Scan source, Scan target, Rigid motion) {
    double tolerance = tolerance(source, target);
    List<Surfel> tried = Sample.evenly(source.fine().surfels(), SURFELS_TRIED);
    List<Surfel> snug = new ArrayList<>();
    double squares = 0;
    double loose = 0;
    double impossible = 0;
    for (Surfel own : tried) {
      Surfel surfel = own.moved(motion);
      Surfel close = target.fine().beneath(surfel.place());
      Surfel partner = close == null ? target.coarse().beneath(surfel.place()) : close;
      double height =
          partner == null ? Double.POSITIVE_INFINITY : Math.abs(partner.heightOf(surfel.place()));
      double facing = partner == null ? 0 : target.fine().facing(partner, surfel.normal());
      if (close != null && height < tolerance && facing > LEAST_FACING) {
        snug.add(surfel);
        squares += height * height;
      } else if (height >= tolerance && target.seesThrough(surfel.place())) {
        impossible++;
      } else if (height >= tolerance && height < LOOSE_TOLERANCES * tolerance && facing > 0) {
        loose++;
      }
    }

    return new Overlap(
        (double) snug.size() / tried.size(),
        loose / tried.size(),
        impossible / tried.size(),
        Math.sqrt(squares / Math.max(1, snug.size())),
        snug.isEmpty() ? 0 : new Icp(snug).grip());
  }
}
