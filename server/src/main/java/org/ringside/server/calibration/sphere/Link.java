package org.ringside.server.calibration.sphere;

import boofcv.abst.geo.EstimateNofEpipolarPointing;
import boofcv.alg.geo.MultiViewOps;
import boofcv.factory.geo.EnumEssential;
import boofcv.factory.geo.FactoryMultiView;
import boofcv.struct.geo.AssociatedPair3D;
import georegression.struct.se.Se3_F64;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ddogleg.struct.DogArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ringside.model.geometry.Mat3;
import org.ringside.model.geometry.Vec3;
import org.ringside.server.calibration.agreement.Rays;
import org.ringside.server.calibration.pose.Median;

/**
 * How two cameras stand to each other, but for the distance between them.
 *
 * @param turn takes directions of the second's frame to the first's
 * @param towards the unit vector from the first to the second, in the first's frame
 * @param pairs the matched features that agree with both
 */
record Link(int first, int second, Mat3 turn, Vec3 towards, List<Features.Pair> pairs) {
  /** Pictures that share nothing get a dozen or so by chance. */
  static final int LEAST_PAIRS = 25;

  private static final int TRIALS = 600;
  private static final int SAMPLE = 5;

  /** With less parallax than this many tolerances, the baseline has no direction. */
  private static final double LEAST_PARALLAX = 0.4;

  /** What was found between two cameras, and the link if that makes one. */
  record Attempt(int first, int second, boolean inOnePlace, Optional<Link> link) {}

  /** The five-point solution that most matches agree with. */
  static Attempt between(List<Features> features, int first, int second, double toleranceRadians) {
    List<Features.Pair> pairs = features.get(first).pairsWith(features.get(second));
    List<Vec3> a = pairs.stream().map(pair -> features.get(first).rays.get(pair.first())).toList();
    List<Vec3> b =
        pairs.stream().map(pair -> features.get(second).rays.get(pair.second())).toList();
    if (pairs.size() < LEAST_PAIRS) {
      return new Attempt(first, second, false, Optional.empty());
    }
    if (parallaxRadians(a, b) < LEAST_PARALLAX * toleranceRadians) {
      return new Attempt(first, second, true, Optional.empty());
    }
    EstimateNofEpipolarPointing solver =
        FactoryMultiView.essentialPointing_N(EnumEssential.NISTER_5);
    DogArray<DMatrixRMaj> essentials = new DogArray<>(() -> new DMatrixRMaj(3, 3));
    SplittableRandom random = new SplittableRandom(1);
    Link best = new Link(first, second, Mat3.IDENTITY, Vec3.ZERO, List.of());
    for (int trial = 0; trial < TRIALS; trial++) {
      int[] sample = random.ints(0, pairs.size()).distinct().limit(SAMPLE).toArray();
      essentials.reset();
      solver.process(
          Arrays.stream(sample).mapToObj(i -> pointing(b.get(i), a.get(i))).toList(), essentials);
      for (Se3_F64 motion :
          essentials.toList().stream()
              .filter(essential -> Double.isFinite(CommonOps_DDRM.elementSum(essential)))
              .flatMap(essential -> MultiViewOps.decomposeEssential(essential).stream())
              .toList()) {
        Mat3 turn = new Mat3(row(motion.R, 0), row(motion.R, 1), row(motion.R, 2));
        Vec3 towards = new Vec3(motion.T.x, motion.T.y, motion.T.z).normalised();
        IntPredicate meets =
            i ->
                Rays.missRadians(Vec3.ZERO, a.get(i), towards, turn.times(b.get(i)))
                    < toleranceRadians;
        if (Arrays.stream(sample).allMatch(meets)) {
          List<Features.Pair> agreeing =
              IntStream.range(0, pairs.size()).filter(meets).mapToObj(pairs::get).toList();
          best =
              agreeing.size() > best.pairs.size()
                  ? new Link(first, second, turn, towards, agreeing)
                  : best;
        }
      }
    }
    boolean enough = best.pairs.size() >= Math.max(LEAST_PAIRS, pairs.size() / 5);
    return new Attempt(first, second, false, enough ? Optional.of(best) : Optional.empty());
  }

  /** How much the angle between two features typically changes; a mere turn changes none. */
  private static double parallaxRadians(List<Vec3> a, List<Vec3> b) {
    int half = a.size() / 2;
    return Median.of(
        IntStream.range(0, half)
            .mapToDouble(
                i ->
                    Math.abs(
                        a.get(i).angleToRadians(a.get(i + half))
                            - b.get(i).angleToRadians(b.get(i + half)))));
  }

  private static AssociatedPair3D pointing(Vec3 from, Vec3 to) {
    return new AssociatedPair3D(from.x(), from.y(), from.z(), to.x(), to.y(), to.z());
  }

  private static Vec3 row(DMatrixRMaj matrix, int row) {
    return new Vec3(matrix.get(row, 0), matrix.get(row, 1), matrix.get(row, 2));
  }

  Link reversed() {
    Mat3 back = turn.transposed();
    return new Link(
        second,
        first,
        back,
        back.times(towards).times(-1),
        pairs.stream().map(pair -> new Features.Pair(pair.second(), pair.first())).toList());
  }
}
