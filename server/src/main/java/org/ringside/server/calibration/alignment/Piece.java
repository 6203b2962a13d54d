package org.ringside.server.calibration.alignment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;

/** A round patch of one cloud, which is small enough to lie wholly where the other overlaps it. */
record Piece(Surfel seed, List<Surfel> surfels) {
  /** In spacings. No one size suits every shape, so the cloud is cut up at each. */
  private static final double[] RADII = {4, 6, 9};

  private static final int MOST_PER_RADIUS = 60;
  private static final int SURFELS_KEPT = 40;
  private static final int SURFELS_SCREENED = 16;
  private static final int SPINS = 16;
  private static final int STARTS_FOLLOWED = 150;
  private static final int STEPS = 8;
  private static final int PLACES_KEPT = 4;

  private record Placed(Rigid motion, double misfit) {}

  /** Flat pieces fit anywhere, so those with the most shape are taken. */
  static List<Piece> cut(Surface surface) {
    List<Piece> pieces = new ArrayList<>();
    for (double spacings : RADII) {
      double radius = spacings * surface.spacing();
      surface.seeds(0.8 * radius).stream()
          .map(
              seed ->
                  new Piece(
                      seed,
                      surface.surfels().stream()
                          .filter(surfel -> surfel.place().distanceTo(seed.place()) < radius)
                          .limit(SURFELS_KEPT)
                          .toList()))
          .filter(piece -> piece.surfels.size() >= SURFELS_SCREENED)
          .map(piece -> Map.entry(piece, new Icp(piece.surfels).grip()))
          .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
          .limit(MOST_PER_RADIUS)
          .forEach(entry -> pieces.add(entry.getKey()));
    }
    return pieces;
  }

  /**
   * The few places on the target where it fits best. It is set down on every seed, spun about the
   * normal there, and the likeliest of those starts are followed by ICP.
   */
  List<Rigid> placesOn(Surface target, List<Surfel> seeds) {
    Rigid toOwn = frame(seed.place(), seed.normal()).inverse();
    List<List<Vec3>> spun = new ArrayList<>();
    List<Rigid> spins = new ArrayList<>();
    for (int side = 0; side < (target.isOriented() ? 1 : 2); side++) {
      for (int spin = 0; spin < SPINS; spin++) {
        Mat3 rotation =
            Mat3.rotation(new Vec3(0, 0, 1), 2 * Math.PI * spin / SPINS)
                .times(Mat3.rotation(new Vec3(1, 0, 0), Math.PI * side));
        Rigid motion = toOwn.then(new Rigid(rotation, Vec3.ZERO));
        spins.add(motion);
        spun.add(
            surfels.stream()
                .limit(SURFELS_SCREENED)
                .map(surfel -> motion.apply(surfel.place()))
                .toList());
      }
    }
    PriorityQueue<Placed> starts =
        new PriorityQueue<>(Comparator.comparingDouble(start -> -start.misfit()));
    for (Surfel onto : seeds) {
      Rigid there = frame(onto.place(), onto.normal());
      for (int i = 0; i < spins.size(); i++) {
        double bar =
            starts.size() < STARTS_FOLLOWED ? Double.POSITIVE_INFINITY : starts.element().misfit();
        double misfit = misfit(spun.get(i), there, target, 1.5 * target.spacing(), bar);
        if (misfit < bar) {
          starts.add(new Placed(spins.get(i).then(there), misfit));
        }
        if (starts.size() > STARTS_FOLLOWED) {
          starts.remove();
        }
      }
    }
    return best(starts, target);
  }

  /** Whether two motions put the piece in much the same place. */
  boolean agree(Rigid first, Rigid second, double spacing) {
    return surfels.stream()
        .limit(SURFELS_SCREENED)
        .allMatch(
            surfel ->
                first.apply(surfel.place()).distanceTo(second.apply(surfel.place())) < 2 * spacing);
  }

  private List<Rigid> best(Collection<Placed> starts, Surface target) {
    Icp icp = new Icp(surfels);
    List<Vec3> places = surfels.stream().map(Surfel::place).toList();
    List<Placed> settled =
        starts.stream()
            .map(start -> icp.onto(target, start.motion(), target.spacing(), STEPS))
            .map(
                motion ->
                    new Placed(
                        motion,
                        misfit(
                            places,
                            motion,
                            target,
                            0.4 * target.spacing(),
                            Double.POSITIVE_INFINITY)))
            .sorted(Comparator.comparingDouble(Placed::misfit))
            .toList();
    List<Rigid> best = new ArrayList<>();
    for (Placed placed : settled) {
      if (best.size() < PLACES_KEPT
          && best.stream().noneMatch(kept -> agree(kept, placed.motion(), target.spacing()))) {
        best.add(placed.motion());
      }
    }
    return best;
  }

  /** Each point adds up to 1. Counting stops at {@code bar}. */
  private static double misfit(
      List<Vec3> points, Rigid motion, Surface target, double tolerance, double bar) {
    double misfit = 0;
    for (int i = 0; i < points.size() && misfit < bar; i++) {
      Vec3 place = motion.apply(points.get(i));
      Surfel partner = target.nearest(place);
      double height = partner == null ? 1 : partner.heightOf(place) / tolerance;
      misfit += Math.min(1, height * height);
    }
    return misfit;
  }

  /** From a frame whose z is the normal. */
  private static Rigid frame(Vec3 origin, Vec3 normal) {
    Vec3 across =
        normal
            .cross(Math.abs(normal.x()) < 0.7 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0))
            .normalised();
    return new Rigid(new Mat3(across, normal.cross(across), normal).transposed(), origin);
  }
}
