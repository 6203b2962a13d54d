package org.ringside.server.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** A bundle made linear. Board poses are eliminated first, which leaves a small system (Schur). */
final class NormalEquations {
  private static final double NUDGE = 1e-6;
  private static final double HELD = 1e16;

  /** Keeps an unknown that nothing bears on, such as a photograph's lag, where it is. */
  private static final double STIFFNESS = 1e-6;

  private final Bundle bundle;
  private final int unknowns;
  private final DMatrixRMaj ofCameras;
  private final DMatrixRMaj cameraPull;
  private final List<BoardBlock> boards = new ArrayList<>();

  /** {@code joint} ties the cameras' unknowns, by row, to the board's. */
  private record BoardBlock(DMatrixRMaj own, DMatrixRMaj pull, Map<Integer, DMatrixRMaj> joint) {}

  NormalEquations(Bundle bundle) {
    this.bundle = bundle;
    unknowns = bundle.cameras().get(0).unknowns();
    int size = unknowns * bundle.cameras().size();
    ofCameras = new DMatrixRMaj(size, size);
    cameraPull = new DMatrixRMaj(size, 1);
    List<List<Estimate>> nudged =
        bundle.cameras().stream().map(camera -> nudges(unknowns, camera::nudged)).toList();
    bundle.moments().forEach(moment -> add(moment, nudged));
    for (int camera = 0; camera < bundle.cameras().size(); camera++) {
      Estimate estimate = bundle.cameras().get(camera);
      double[] lens = estimate.kind().numbers(estimate.camera());
      for (int i = 0; i < unknowns; i++) {
        int at = camera * unknowns + i;
        if (i < lens.length) {
          double weight = Math.pow(Bundle.CORNER_PX / estimate.kind().spread(i), 2);
          ofCameras.add(at, at, weight);
          cameraPull.add(at, 0, -weight * lens[i]);
        } else {
          ofCameras.add(at, at, camera == 0 ? HELD : STIFFNESS);
        }
      }
    }
  }

  /** The bundle after one step; empty if the equations have no solution. */
  Optional<Bundle> solved(double damping) {
    DMatrixRMaj pull = cameraPull.copy();
    List<DMatrixRMaj> inverses = inverses(damping);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(pull.numRows);
    if (!solver.setA(reduced(damping, inverses, pull))) {
      return Optional.empty();
    }
    DMatrixRMaj step = pull.createLike();
    solver.solve(pull, step);
    List<Moment> moments = new ArrayList<>();
    for (int i = 0; i < boards.size(); i++) {
      DMatrixRMaj left = boards.get(i).pull().copy();
      boards
          .get(i)
          .joint()
          .forEach(
              (camera, joint) -> CommonOps_DDRM.multAddTransA(-1, joint, part(step, camera), left));
      moments.add(
          bundle.moments().get(i).nudged(CommonOps_DDRM.mult(inverses.get(i), left, null).data));
    }
    List<Estimate> cameras =
        IntStream.range(0, bundle.cameras().size())
            .mapToObj(camera -> bundle.cameras().get(camera).nudged(part(step, camera).data))
            .toList();
    return Optional.of(new Bundle(bundle.board(), cameras, moments));
  }

  /** For each camera and unknown, its standard deviation if each coordinate's is one pixel. */
  double[][] deviations() {
    DMatrixRMaj covariance = reduced(0, inverses(0), cameraPull.copy());
    boolean known = CommonOps_DDRM.invertSPD(covariance, covariance);
    double[][] deviations = new double[bundle.cameras().size()][unknowns];
    for (int i = 0; i < covariance.numRows; i++) {
      deviations[i / unknowns][i % unknowns] =
          known ? Math.sqrt(covariance.get(i, i)) : Double.POSITIVE_INFINITY;
    }
    return deviations;
  }

  private void add(Moment moment, List<List<Estimate>> nudgedCameras) {
    BoardBlock block =
        new BoardBlock(
            new DMatrixRMaj(Moment.UNKNOWNS, Moment.UNKNOWNS),
            new DMatrixRMaj(Moment.UNKNOWNS, 1),
            new TreeMap<>());
    List<Moment> nudged = nudges(Moment.UNKNOWNS, moment::nudged);
    Board board = bundle.board();
    moment
        .views()
        .forEach(
            (camera, corners) -> {
              Estimate estimate = bundle.cameras().get(camera);
              double[] misses = estimate.misses(board, moment.boardToWorld(), corners);
              double[] roots = new double[misses.length];
              Arrays.setAll(roots, i -> Math.sqrt(Bundle.weight(misses[i & ~1], misses[i | 1])));
              DMatrixRMaj byCamera =
                  slopes(
                      nudgedCameras.get(camera),
                      each -> each.misses(board, moment.boardToWorld(), corners),
                      misses,
                      roots);
              DMatrixRMaj byBoard =
                  slopes(
                      nudged,
                      each -> estimate.misses(board, each.boardToWorld(), corners),
                      misses,
                      roots);
              DMatrixRMaj wanted = new DMatrixRMaj(misses.length, 1);
              Arrays.setAll(wanted.data, i -> -misses[i] * roots[i]);
              addAt(
                  ofCameras,
                  camera,
                  camera,
                  1,
                  CommonOps_DDRM.multTransB(byCamera, byCamera, null));
              addAt(cameraPull, camera, 0, 1, CommonOps_DDRM.mult(byCamera, wanted, null));
              CommonOps_DDRM.multAddTransB(byBoard, byBoard, block.own());
              CommonOps_DDRM.multAdd(byBoard, wanted, block.pull());
              block.joint().put(camera, CommonOps_DDRM.multTransB(byCamera, byBoard, null));
            });
    boards.add(block);
  }

  private List<DMatrixRMaj> inverses(double damping) {
    List<DMatrixRMaj> inverses =
        boards.stream().map(block -> damped(block.own(), damping)).toList();
    inverses.forEach(CommonOps_DDRM::invert);
    return inverses;
  }

  /** The cameras' equations with the boards taken out of them, and out of {@code pull}. */
  private DMatrixRMaj reduced(double damping, List<DMatrixRMaj> inverses, DMatrixRMaj pull) {
    DMatrixRMaj reduced = damped(ofCameras, damping);
    for (int i = 0; i < boards.size(); i++) {
      BoardBlock block = boards.get(i);
      DMatrixRMaj inverse = inverses.get(i);
      block
          .joint()
          .forEach(
              (camera, joint) -> {
                DMatrixRMaj through = CommonOps_DDRM.mult(joint, inverse, null);
                addAt(pull, camera, 0, -1, CommonOps_DDRM.mult(through, block.pull(), null));
                block
                    .joint()
                    .forEach(
                        (other, its) ->
                            addAt(
                                reduced,
                                camera,
                                other,
                                -1,
                                CommonOps_DDRM.multTransB(through, its, null)));
              });
    }
    return reduced;
  }

  private static DMatrixRMaj damped(DMatrixRMaj matrix, double damping) {
    DMatrixRMaj damped = matrix.copy();
    for (int i = 0; i < damped.numRows; i++) {
      damped.add(i, i, damping * damped.get(i, i));
    }
    return damped;
  }

  private void addAt(
      DMatrixRMaj matrix, int rowCamera, int columnCamera, double factor, DMatrixRMaj block) {
    for (int row = 0; row < block.numRows; row++) {
      for (int column = 0; column < block.numCols; column++) {
        matrix.add(
            rowCamera * unknowns + row,
            columnCamera * unknowns + column,
            factor * block.unsafe_get(row, column));
      }
    }
  }

  private DMatrixRMaj part(DMatrixRMaj step, int camera) {
    return CommonOps_DDRM.extract(step, camera * unknowns, (camera + 1) * unknowns, 0, 1);
  }

  private static <T> List<T> nudges(int count, Function<double[], T> nudged) {
    List<T> nudges = new ArrayList<>();
    for (int unknown = 0; unknown < count; unknown++) {
      double[] step = new double[count];
      step[unknown] = NUDGE;
      nudges.add(nudged.apply(step));
    }
    return nudges;
  }

  /** One row for each unknown, weighted by {@code roots}. */
  private static <T> DMatrixRMaj slopes(
      List<T> nudges, Function<T, double[]> missesOf, double[] misses, double[] roots) {
    DMatrixRMaj slopes = new DMatrixRMaj(nudges.size(), misses.length);
    for (int unknown = 0; unknown < nudges.size(); unknown++) {
      double[] changed = missesOf.apply(nudges.get(unknown));
      for (int i = 0; i < misses.length; i++) {
        slopes.unsafe_set(unknown, i, (changed[i] - misses[i]) * roots[i] / NUDGE);
      }
    }
    return slopes;
  }
}
