package org.ringside.server.calibration.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.pose.Rigid;
import org.ringside.server.common.Parallel;
import org.ringside.server.common.Sample;

/** The motions that the pieces of one scan vote for, as they find their places on another. */
final class Ballot {
  private static final double SEED_SPACINGS = 2;
  private static final int SURFELS_FOLLOWED = 400;
  private static final int STEPS = 15;

  /** Motions that put a cloud within so many spacings of one another share a bin. */
  private static final double BIN_SPACINGS = 1.5;

  private static final int MARKS = 20;

  record Bin(Rigid motion, int votes) {}

  private Ballot() {}

  /** The bins with the most votes come first. */
  static List<Bin> hold(Surface source, Surface target) {
    List<Surfel> seeds = target.seeds(SEED_SPACINGS * target.spacing());
    List<Surfel> followed = Sample.evenly(source.surfels(), SURFELS_FOLLOWED);
    List<List<Rigid>> votes =
        Parallel.map(Piece.cut(source), piece -> votesOf(piece, followed, target, seeds));
    List<Bin> bins = new ArrayList<>();
    for (Rigid vote : votes.stream().flatMap(List::stream).toList()) {
      OptionalInt same =
          IntStream.range(0, bins.size())
              .filter(i -> areAlike(bins.get(i).motion(), vote, source))
              .findFirst();
      if (same.isPresent()) {
        Bin bin = bins.get(same.getAsInt());
        bins.set(same.getAsInt(), new Bin(bin.motion(), bin.votes() + 1));
      } else {
        bins.add(new Bin(vote, 1));
      }
    }
    bins.sort(Comparator.comparingInt(bin -> -bin.votes()));
    return bins;
  }

  /** By where they put the cloud, which unlike their own numbers does not depend on its origin. */
  static boolean areAlike(Rigid first, Rigid second, Surface source) {
    double allowed = BIN_SPACINGS * source.spacing() * MARKS;
    for (int i = 0; i < MARKS && allowed > 0; i++) {
      Vec3 mark = source.surfels().get(i).place();
      allowed -= first.apply(mark).distanceTo(second.apply(mark));
    }
    return allowed > 0;
  }

  /** The whole cloud follows the piece and settles; the vote stands if the piece stays in place. */
  private static List<Rigid> votesOf(
      Piece piece, List<Surfel> whole, Surface target, List<Surfel> seeds) {
    Icp icp = new Icp(whole);
    List<Rigid> votes = new ArrayList<>();
    for (Rigid place : piece.placesOn(target, seeds)) {
      Rigid settled = icp.onto(target, place, 0.6 * target.spacing(), STEPS);
      if (piece.agree(place, settled, target.spacing())) {
        votes.add(settled);
      }
    }
    return votes;
  }
}
